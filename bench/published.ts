// Published values of the spin glasses, QUBOs and models, by file name.

/** The optimal cuts of spin glasses from the Biq Mac library. */
export const SPIN_GLASSES: Record<string, number> = {
  "ising2.5-100_5555": 2460049,
  "ising3.0-200_5555": 6215531,
  t2g10_5555: 6049461,
  t2g20_5555: 24838942,
  t3g7_5555: 28302918,
};

/** Models of QPLIB and QOBLIB whose optimum is in reach. */
export const MODELS: Record<string, number> = {
  "QPLIB_0067.qplib": -110942,
  "QPLIB_0633.qplib": 79.56070622,
  "QPLIB_1157.qplib": -10.94820362,
  "QPLIB_1507.qplib": -8.301376966,
  "QPLIB_3852.qplib": 234,
  "karate.lp.xz": 20,
};

/** QUBOs of the Biq Mac library. */
export const QUBOS: Record<string, number> = {
  "be100.1.sparse": -19412,
  "gka5c.sparse": -7362,
  "bqp100-1.sparse": -7970,
};

/** QPLIB's best values known. */
export const HARD_MODELS: Record<string, number> = {
  "QPLIB_0018.qplib": -6.386014982,
  "QPLIB_0031.qplib": 15.38637379,
  "QPLIB_1922.qplib": -35.9505868,
  "QPLIB_1976.qplib": -9594,
  "QPLIB_2967.qplib": 10.92820323,
  "QPLIB_3562.qplib": 15,
  "QPLIB_3815.qplib": -65,
};
