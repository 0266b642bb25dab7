// Samplers give bits where a problem has spins, and spins where it has bits.
import { Dec } from "../../exact/dec.js";
import type { Answer } from "./answer.js";

/** Solvers hold a binary variable to about 1e-5. */
const isNear = (v: Dec, target: number): boolean => Math.abs(v.toNumber() - target) <= 1e-4;

/** The lower of the two values that every variable takes, if they are 0 and 1, or −1 and 1. */
export function lowValue({ problem: { model, box }, file }: Answer): 0 | -1 | undefined {
  if (model?.domain.every((domain) => domain === "binary")) return 0;
  if (model?.domain.every((domain) => domain === "spin")) return -1;
  return file?.fixedDiagonal && box?.every((width) => width.cmp(Dec.ONE) === 0) ? -1 : undefined;
}

/** x in the problem's own two values, if it is written wholly in the other two. */
export function recoded(answer: Answer, x: readonly Dec[]): readonly Dec[] {
  const low = lowValue(answer);
  if (low === undefined) return x;
  const holds = (other: number): boolean => x.every((v) => isNear(v, other) || isNear(v, 1));
  const isCut = !answer.problem.model;
  if (holds(low)) return x;
  if (low === 0 && holds(-1)) {
    answer.warn("x holds only −1 and 1, so it is read as spins, with −1 standing for 0");
    return x.map((v) => v.add(Dec.ONE).half());
  }
  if (low === -1 && holds(0)) {
    answer.warn(`x holds only 0 and 1, so it is read as ${isCut ? "a cut" : "bits"}, with 0 standing for −1`);
    return x.map((v) => v.times(2).sub(Dec.ONE));
  }
  if (isCut) answer.warn("x is not a cut, which holds only −1 and 1; it is judged as a point of the box between them");
  return x;
}
