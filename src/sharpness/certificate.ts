// The instance of §3 with its witnesses: X = I from below, and the polytope's cones from above.
import { Dec } from "../exact/dec.js";
import { FORMAT } from "../verify/certificate.js";
import type { Certificate } from "../verify/data.js";
import type { Polytope } from "./polytope.js";

/** The significant digits of the two claims about Opt(P). */
const DIGITS = 10;

export function certificateOf(polytope: Polytope, name: string): Certificate {
  const { directions, places, corners } = polytope;
  // The farthest vertex is optimal. It is drawn in by more than rounding it can move any vᵀx.
  const x = polytope.farthest().point.map((entry) => Dec.from(entry * (1 - 1e-11)).roundAt(-12, "nearest"));
  return {
    format: FORMAT,
    problem: {
      name,
      objective: { A: { diagonal: x.map(() => 1) } },
      constraints: directions.map((v) => ({ A: { factors: [v.map((entry) => new Dec(entry, -places).toNumber())] } })),
    },
    claims: { value: String(Dec.dot(x, x).round(DIGITS, "floor")), relaxation: String(x.length) },
    x: x.map(String),
    V: x.map((_, i) => x.map((_, j) => (i === j ? "1" : "0"))),
    sharpness: { optimumBound: String(polytope.optimum(DIGITS)), cones: corners.map(({ cone }) => [...cone]) },
  };
}
