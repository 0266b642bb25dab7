import { readInteger, readNumber, readObject, refuse } from "../problem/fields.js";
import type { Progress } from "../run.js";
import { certificateOf } from "../sharpness/certificate.js";
import { maximalSet } from "../sharpness/directions.js";
import type { Certificate, VerifyResult } from "../verify/data.js";
import { type Verified, verifyCertificate } from "../verify/verified.js";

/** What `sharpness` returns. */
export interface SharpnessResult extends VerifyResult {
  certificate: Certificate;
}

export interface SharpnessOptions {
  /** The number of variables: from 2 to 6, and up to 8 with a wider angle. */
  n: number;
  /** The angle φ, in radians, that any two directions exceed. Default 3π/16. */
  phi?: number;
  onProgress?: (progress: Progress) => void;
}

const PAPER_PHI = (3 * Math.PI) / 16;

/** For each n, the least φ. It keeps the instance to under 2,000 directions, and the cover to under 200,000 cones. */
const LEAST_PHI: Record<number, number> = { 2: 0.002, 3: 0.05, 4: 0.2, 5: 0.38, 6: 0.55, 7: 0.75, 8: 0.9 };

function readSize(n: unknown, phi: number): number {
  const sizes = Object.keys(LEAST_PHI).map(Number);
  const most = Math.max(...sizes.filter((size) => phi >= LEAST_PHI[size]));
  if (most < 2) refuse("phi", `${phi} gives too many directions to prove; the limit is φ ≥ ${LEAST_PHI[2]}, for n = 2`);
  const size = readNumber(n, "n").toNumber();
  if (size < 2) refuse("n", "it must be at least 2; with one variable the relaxation is exact");
  if (size > most) {
    const wider = size in LEAST_PHI ? `, or raise φ to ${LEAST_PHI[size]}` : "";
    refuse("n", `${size} is too large to prove; at this angle the limit is n = ${most}. Lower n${wider}`);
  }
  return readInteger(n, "n", 2, most);
}

/** `sharpness`, with what the checker worked on. */
export function proveSharpness(options: SharpnessOptions): Verified & { certificate: Certificate } {
  readObject(options, "options", ["n", "phi", "onProgress"]);
  const phi = readNumber(options.phi ?? PAPER_PHI, "phi").toNumber();
  if (!(phi > 0 && phi < Math.PI / 2)) refuse("phi", `it must lie between 0 and π/2, in radians, but it is ${phi}`);
  const n = readSize(options.n, phi);
  const polytope = maximalSet(n, phi, options.onProgress);
  const certificate = certificateOf(polytope, `sharpness, n = ${n}, φ = ${phi === PAPER_PHI ? "3π/16" : phi}`);
  options.onProgress?.({ stage: "checking", detail: `${2 * polytope.corners.length} cones` });
  return { ...verifyCertificate(certificate), certificate };
}

/**
 * Builds the instance of §3, on which the relaxation exceeds the optimum by a factor that grows like ln m, and proves
 * that factor.
 * @throws InputError if n is too large, or φ too small, for a proof.
 */
export function sharpness(options: SharpnessOptions): SharpnessResult {
  const { result, certificate } = proveSharpness(options);
  return { ...result, certificate };
}
