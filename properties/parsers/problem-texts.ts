// A small valid problem in each format of text, by the name of its file.

const JSON_LAYOUTS = `{"name": "caf\\u00e9", "sense": "min", "field": "complex", "center": [0, [0.5, 1]],
 "objective": {"A": {"size": 2, "entries": [[0, 1, [1, -2e-1]]]}, "b": [0, "0.5"], "c": 3},
 "constraints": [{"A": {"factors": [[1, 1]]}}, {"A": {"diagonal": [1, 4]}}], "budget": {"G": [[1, 2]], "h": [3]}}`;

const JSON_MODEL = `{"objective": {"A": [[0, 1], [1, -1]], "linear": {"size": 2, "entries": [[1, 0.5]]}},
 "domain": ["integer", "continuous"], "lower": [-2, 0], "upper": [2, null],
 "rows": [{"linear": [1, 3], "lower": 2, "upper": 2, "name": "sum"}, {"A": {"diagonal": [1, -1]}, "upper": 3}]}`;

const LP_ELLIPSOIDS = `Maximize
 obj: 0.5 u + [ 2 u ^ 2 + 4 u * v ] / 2
Subject To
 round: - 2 u + [ u ^ 2 + 2.5 v ^ 2 ] <= 3
 above: u + v <= 2.5
 below: u + v >= -0.5
Bounds
 -1 <= u <= 3
 v free
End
`;

const LP_MODEL = `\\* helpers *\\
min
 obj: 3 a - k + 2 one + t
s.t.
 objective: - t + [ a * k - 2 v ^ 2 ] <= 0
 range: a + 2 k - v - Rg1 = 1
bounds
 one = 1
 0 <= Rg1 <= 4
 -3 <= k <= 1e+1
 v <= 2
 -inf <= t <= +inf
binary
 a
general
 k
end
`;

const MPS_FREE = `NAME small
OBJSENSE
 MAX
ROWS
 N cost
 L less
 E both
COLUMNS
 m 'MARKER' 'INTORG'
 a cost 2 less 1
 m 'MARKER' 'INTEND'
 b cost -1.5 both 1
 c both 2
RHS
 rhs less 3 cost -1
RANGES
 rng less 5 both -2
BOUNDS
 UP bnd a 4
 MI bnd b
 BV bnd c
QMATRIX
 a b 1
 b a 1
QCMATRIX less
 b b 2
ENDATA
`;

const MPS_FIXED = `NAME          SMALL
ROWS
 N  COST
 G  ROW A
COLUMNS
    COL A     COST                -5   ROW A                1
RHS
    RHS       ROW A                1
BOUNDS
 UP BND       COL A                4
QUADOBJ
    COL A     COL A                4
ENDATA
`;

const QPLIB = ["small", "QGQ", "minimize", "2 # variables", "1 # rows"]
  .concat(
    ["1", "2 1 6.0"],
    ["0.0", "1", "1 4.0"],
    ["0.5 # constant"],
    ["1", "1 2 2 2.0"],
    ["1", "1 1 2.0"],
    ["1.0E+20"],
  )
  .concat(["-1.0E+20", "0"], ["6.0", "0"], ["0.0", "1", "2 -1.0"], ["3.0", "0"], ["0", "1", "1 1"])
  .concat(["0.0", "0", "0.0", "0", "0.0", "0"], ["1", "1 first"], ["0", ""])
  .join("\n");

export const PROBLEM_TEXTS = {
  "layouts.json": JSON_LAYOUTS,
  "model.json": JSON_MODEL,
  "ellipsoids.lp": LP_ELLIPSOIDS,
  "model.lp": LP_MODEL,
  "free.mps": MPS_FREE,
  "fixed.mps": MPS_FIXED,
  "model.qplib": QPLIB,
  sdpa: "* a\n2 = mDIM\n2\n(2, -2)\n{1, 2.5}\n0 1 1 2 -1\n1 1 1 1 1\n1 2 1 1 1\n2 1 2 2 1\n2 2 2 2 1\n",
  "graph.txt": "3 3\n1 2 1.5\n2 3 -2\n1 3 1\n",
  "graph.col": "c a path\np edge 3 2\ne 1 2\ne 2 3\n",
  "graph.edgelist": "a b {'weight': 2.5}\nb c {}\n",
  "boxqp.in": "2\n1.5 -2\n-4 1.5\n1.5 2\n",
  "biqmac.qs": "# ObjectiveOffset 12\n2 3\n1 1 -4\n1 2 1.5\n2 2 -6\n",
  "qbsolv.qubo": "c two\np qubo 0 4 2 1\n0 0 -3\n3 3 1.5\n0 3 2\n",
  "dimod.coo": "# vartype=SPIN\n0 0 0.5\n0 2 -2.0\n",
};
