// What is settled once, before any split: a symmetry, the bounds that a model lacks, and the balls.
import { InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { denseSum } from "../../../linalg/form.js";
import { rowOf } from "../../../linalg/dense.js";
import { type Problem, variableLabel } from "../../../problem/problem.js";
import { fixedValue, middleOf, regionOf } from "../../../problem/region.js";
import type { TreeHead } from "../../../verify/tree/data.js";
import { Scope } from "../../../verify/tree/scope.js";
import { symmetryFault } from "../../../verify/tree/symmetry.js";
import type { Root } from "../../task.js";
import { ballLemmas } from "./ball-lemmas.js";
import { Facts } from "../facts/facts.js";
import {
  type Affine,
  beyond,
  gainOf,
  type Geometry,
  geometryOf,
  rounded,
  standsForNone,
  writeForm,
} from "../facts/geometry.js";
import { Implied } from "./implied.js";
import { ellipsoidInterior } from "../facts/interior.js";
import { onlyEllipsoids } from "../limits.js";
import { dense, sparse, unpacked } from "../facts/polynomial.js";
import { topDirection } from "../split.js";

/** The form that a symmetry is best spent on: the objective's steepest direction, or else its weightiest variable. */
function pivotForm({ problem, objective }: Geometry): Affine {
  if (onlyEllipsoids(problem)) {
    const { frame } = ellipsoidInterior(problem)!;
    const top = topDirection(unpacked(dense(frame.quadratic(objective), (frame.N * (frame.N + 1)) / 2), frame.N, 0.5));
    if (top.some((v) => v !== 0)) return { ...rounded(frame.inZ(sparse(top)), 7), constant: Dec.ZERO };
  }
  const region = regionOf(problem);
  const A = denseSum(objective.A ? [objective.A] : [], objective.A ? [1] : [], problem.n);
  const weights = Array.from({ length: problem.size }, (_, j) =>
    fixedValue(region, j) ? -1 : rowOf(A, j).reduce((sum, a, k) => sum + (k === j ? 0 : a * a), 0),
  );
  return { constant: Dec.ZERO, terms: new Map([[weights.indexOf(Math.max(...weights)), Dec.ONE]]) };
}

function symmetryOf(geometry: Geometry, center?: readonly Dec[]): TreeHead["symmetry"] {
  const { problem } = geometry;
  const kinds = problem.complex ? (["phase", "sign"] as const) : (["sign"] as const);
  const kind = kinds.find((each) => !symmetryFault(problem, each, center));
  return kind && { kind, form: writeForm({ ...geometry, middle: middleOf(problem, center) }, pivotForm(geometry)) };
}

export interface RootOptions {
  /** The centre of the model's core, if it has one. */
  readonly center?: readonly Dec[];
  /** The incumbent's value. It becomes the cutoff if the objective bounds some variable that the rows do not. */
  readonly value?: Dec;
  readonly proceed: () => boolean;
}

/** Each lemma from the objective costs the checker a whole matrix, so wide bounds are doubted only up to this n. */
const DOUBTS_UP_TO = 100;

/** The scope at the root, once the rows and any cutoff have given what bounds they can. */
function withBounds(
  geometry: Geometry,
  head: TreeHead,
  proceed: () => boolean,
): { head: TreeHead; scope: Scope; implied: Implied; wide: number[]; loose: number[] } {
  const { problem, objective, givens } = geometry;
  const scope = new Scope(problem, head);
  const f = head.cutoff === undefined ? [] : [{ ...beyond(objective, gainOf(geometry, head.cutoff), 1), name: "f" }];
  const implied = new Implied(geometry, scope, [...givens, ...f], proceed);
  if (onlyEllipsoids(problem)) return { head, scope, implied, wide: [], loose: [] };
  const doubted = (j: number, bound: Dec): boolean => problem.n <= DOUBTS_UP_TO && standsForNone(problem, j, bound);
  const wide = implied.derive(doubted);
  return { head, scope, implied, wide, loose: implied.derive() };
}

/** @throws InputError if nothing bounds some variable. */
export function prepareRoot(problem: Problem, { center, value, proceed }: RootOptions): Root {
  const geometry = geometryOf(problem);
  const symmetry = symmetryOf(geometry, center);
  const plain = { ...(center && { center: center.map(String) }), ...(symmetry && { symmetry }) };
  let root = withBounds(geometry, plain, proceed);
  if (value && root.wide.length > 0) {
    const cut = withBounds(geometry, { ...plain, cutoff: String(value) }, proceed);
    if (cut.wide.length < root.wide.length || cut.loose.length < root.loose.length) root = cut;
  }
  const { head, scope, implied, loose } = root;
  if (loose.length > 0) {
    const gains = (j: number): boolean =>
      !scope[geometry.objective.affine.terms.get(j)?.sign === -1 ? "lower" : "upper"][j];
    throw new InputError(
      `nothing bounds ${variableLabel(problem, loose.find(gains) ?? loose[0])}, as far as quadcert can derive from ` +
        "the rows; give it a lower and an upper bound",
    );
  }
  if (implied.hopeless) return { head, lemmas: implied.lemmas };
  const facts = new Facts(geometry, scope, [], [], onlyEllipsoids(problem));
  return { head, lemmas: [...implied.lemmas, ...ballLemmas(facts, scope, proceed)] };
}
