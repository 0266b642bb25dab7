// Where to split a node: where the spread X − xxᵀ, which a single point does not have, does the most for the bound.
import { Dec } from "../../exact/dec.js";
import { dot, type Matrix, matrix, multiply, rowOf, timesVector } from "../../linalg/dense.js";
import { regionOf } from "../../problem/region.js";
import type { SplitData } from "../../verify/tree/data.js";
import { Cone } from "./sdp/cone.js";
import type { Facts } from "./facts/facts.js";
import { rounded, toDigits, writeForm } from "./facts/geometry.js";
import { meanOf } from "./facts/moments.js";
import { dense, sparse, unpacked, valueAt } from "./facts/polynomial.js";
import type { Relaxation } from "./relaxation.js";

/** A continuous variable is not split once its bounds agree to about this many digits. */
const FINEST = 10;

/** X − xxᵀ, with a zero row and column for the constant. */
function spreadOf({ rows: N, data: Y }: Matrix): Matrix {
  const moments = Y.map((y, p) => (y - (Y[Math.floor(p / N)] * Y[p % N]) / Y[0]) / Y[0]);
  return matrix(N, N, Y[0] > 1e-9 ? moments : Y);
}

/** The sizes of the second derivatives of the objective and of the quadratic rows, each times its multiplier. */
function curvatureOf({ facts, objective, rows, scale }: Relaxation): Matrix {
  const { N } = facts.frame;
  const sum = dense(objective, (N * (N + 1)) / 2).map(Math.abs);
  for (const { fact, multiplier, norm } of rows) {
    const { text, polynomial } = fact;
    if (!/^(given|unit|budget)/.test(text)) continue;
    const weight = (Math.abs(multiplier) + 1e-4 * scale) / norm;
    polynomial.index.forEach((p, k) => (sum[p] += weight * Math.abs(polynomial.value[k])));
  }
  return unpacked(sum, N, 0.5);
}

/** The first column of the factor of a PSD matrix: its top eigenvector, times the root of the eigenvalue. */
export function topDirection(M: Matrix): Float64Array {
  const cone = new Cone(M.rows).load(M);
  cone.project();
  const { cols, data } = cone.factor();
  return new Float64Array(M.rows).map((_, i) => (cols > 0 ? data[i * cols] : 0));
}

/** Across the direction in which the spread gains the most, through the mean. */
function splitAcross({ facts, objective }: Relaxation, Y: Matrix, spread: Matrix): SplitData | undefined {
  const { frame, geometry } = facts;
  const cone = new Cone(frame.N).load(spread);
  cone.project();
  const R = cone.factor();
  if (R.cols === 0) return undefined;
  const C = unpacked(dense(objective, (frame.N * (frame.N + 1)) / 2), frame.N, 0.5);
  const top = topDirection(multiply(R, multiply(C, R), { transposeA: true, symmetric: true }));
  const gains = top.some((v) => v !== 0);
  const normal = timesVector(R, gains ? top : top.fill(1, 0, 1)).fill(0, 0, 1);
  normal[0] = -dot(normal, rowOf(Y, 0)) / Y.data[0];
  const length = Math.sqrt(dot(normal, normal));
  return length > 0
    ? { form: writeForm(geometry, rounded(frame.inZ(sparse(normal.map((v) => v / length))), 7)) }
    : undefined;
}

function splitVariable(facts: Facts, Y: Matrix, j: number): SplitData {
  const { step, anchor } = regionOf(facts.geometry.problem);
  const [l, u, mean] = [facts.bounds.lower[j]!, facts.bounds.upper[j]!, meanOf(facts, Y, j)];
  const width = u.sub(l);
  const [least, most] = [l.add(width.mul(toDigits(0.2, 1))), u.sub(width.mul(toDigits(0.2, 1)))];
  // A split near a bound would leave one child almost the whole node.
  const at = mean.max(least).min(most);
  if (!step[j]) return { form: `${at.roundAt(width.magnitude - 2, "nearest").neg()},${j + 1}:1` };
  return { form: `${at.roundTo(anchor[j]!, step[j], "floor").neg()},${j + 1}:1`, step: String(step[j]) };
}

/**
 * On how many items a full knapsack holds, if that is not whole. Where items gain from each other, a fraction of one more
 * is worth much, and a split on a single item only moves the fraction to the next.
 */
function splitCount(facts: Facts, Y: Matrix): SplitData | undefined {
  const { N, coordinates } = facts.frame;
  const { step, anchor } = regionOf(facts.geometry.problem);
  for (const { name, form } of facts.inequalities) {
    const items = form.index.flatMap((k, l) => (k > 0 ? { j: coordinates![k], sign: -Math.sign(form.value[l]) } : []));
    const full = valueAt(form, Y.data) < 0.1 * Math.sqrt(dot(form.value, form.value) / N);
    if (name[0] === "p" || !full || items.length < Math.max(N / 2, 4)) continue;
    const d = step[items[0].j];
    if (!d || items.some(({ j }) => step[j]?.cmp(d) !== 0)) continue;
    const count = Dec.sum(items.map(({ j, sign }) => meanOf(facts, Y, j).times(sign)));
    const below = count.roundTo(Dec.sum(items.map(({ j, sign }) => anchor[j]!.times(sign))), d, "floor");
    if (Math.abs(count.sub(below).toNumber() / d.toNumber() - 0.5) > 0.4) continue;
    return { form: [below.neg(), ...items.map(({ j, sign }) => `${j + 1}:${sign}`)].join(","), step: String(d) };
  }
  return undefined;
}

/** `solved` says that the relaxation has converged, so that a node without spread has nothing to gain from a split. */
export function chooseSplit(relaxation: Relaxation, depth: number, solved: boolean): SplitData | undefined {
  const { facts } = relaxation;
  const { N, coordinates } = facts.frame;
  const Y = relaxation.solution();
  const spread = spreadOf(Y);
  const variance = (k: number): number => Math.max(spread.data[k * (N + 1)], 0);
  const all = [...Array(N).keys()].slice(1);
  // Each split on a count stays as a row, and a few of them do all the good.
  const fresh = facts.inequalities.filter(({ name }) => name[0] === "p").length < 4;
  const flat = solved && all.every((k) => variance(k) < 1e-9);
  if (!coordinates) return flat ? undefined : splitAcross(relaxation, Y, spread);

  const count = fresh && splitCount(facts, Y);
  if (count) return count;
  const region = regionOf(facts.geometry.problem);
  const curvature = curvatureOf(relaxation);
  const stake = (k: number): number => {
    let sum = (1e-6 * relaxation.scale * (variance(k) + 1e-6)) / N;
    for (let l = 1, p = k * N + 1; l < N; l++, p++) sum += curvature.data[p] * Math.abs(spread.data[p]);
    return sum * (variance(k) + 1e-12);
  };
  const wide = (k: number): boolean => {
    const [l, u] = [facts.bounds.lower[coordinates[k]]!, facts.bounds.upper[coordinates[k]]!];
    return u.sub(l).magnitude > l.abs().max(u.abs()).max(new Dec(1n, -FINEST)).magnitude - FINEST;
  };
  const discrete = all.filter((k) => region.step[coordinates[k]]);
  const unsettled = discrete.filter((k) => variance(k) > 0.01);
  const either = all.filter((k) => region.step[coordinates[k]] || wide(k));
  const candidates = unsettled.length > 0 ? unsettled : flat ? discrete : either;
  if (candidates.length === 0) return undefined;
  const stakes = candidates.map(stake);
  const k = candidates[stakes.indexOf(Math.max(...stakes))] ?? candidates[0];
  // A split across weighs the objective alone. Every other one is on a variable, which also mends rows that are not convex.
  const round = depth % 2 === 0 && facts.balls.some(({ forms }) => forms.some(({ index }) => index.length > 2));
  const across = round && !flat && !region.step[coordinates[k]] ? splitAcross(relaxation, Y, spread) : undefined;
  return across ?? splitVariable(facts, Y, coordinates[k]);
}
