// All that is proved about a problem, in three parts that can come from different runs: the relaxation, a point and
// a tree. This file takes a certificate apart, joins two such proofs, and makes a certificate of one.
import { Dec } from "../exact/dec.js";
import { roundToLattice } from "../problem/lattice.js";
import type { Problem } from "../problem/problem.js";
import { middleOf } from "../problem/region.js";
import type { CheckOptions } from "../verify/context.js";
import type { Certificate } from "../verify/data.js";
import type { TreeData } from "../verify/tree/data.js";
import { proved } from "../verify/verdict.js";
import { type Verified, verifyFields } from "../verify/verified.js";
import { type Assembled, defined, type RawCertificate, rawCertificate, type Witnesses } from "../witness/assemble.js";
import { graft } from "./graft.js";
import { better, type Incumbent } from "./incumbent.js";
import { boundAt, compare, EMPTY, type Level, levelOf, stronger, UNBOUNDED, witnessLevel } from "./level.js";
import { isBare, type Tree, treeData, treeLevel, treeOf, withCutoff } from "./tree.js";

/** The witnesses of the paper's class. Those of a model speak of its core about `center`. */
export interface Relaxation extends Pick<Witnesses, "y" | "V" | "rounding" | "budget"> {
  readonly bound: string;
  readonly relaxation?: string;
  readonly center?: string[];
}

export interface Proof {
  readonly relaxed?: Relaxation;
  readonly point?: Incumbent;
  readonly tree?: Tree;
}

/** From a certificate that is proved. A witness without its claim is left out. */
export function proofOf({ claims, x, y, V, rounding, budget, tree: data }: Witnesses): Proof {
  const [value, bound, relaxation] = [claims.value, claims.bound, claims.relaxation].map((claim) => claim?.toString());
  const tree = data && treeOf(data);
  const point = x && value !== undefined ? { x, value, limits: budget?.x } : undefined;
  const rest = { V, rounding: point && rounding, budget, relaxation, center: tree?.head.center };
  return {
    relaxed: y && bound !== undefined ? { y, bound, ...rest } : undefined,
    point,
    tree: tree && !isBare(tree) ? tree : undefined,
  };
}

export function middleAt(problem: Problem, { center }: { center?: string[] }): Dec[] {
  return middleOf(
    problem,
    center?.map((mj) => Dec.parse(mj)),
  );
}

/** The better point, the stronger relaxation, and the two trees in one. A tie goes to the first. */
export function joinProofs(problem: Problem, first: Proof, second: Proof): Proof {
  const tree = first.tree && second.tree ? graft(problem, first.tree, second.tree) : (first.tree ?? second.tree);
  // A certificate has one centre, for its tree and for its core.
  const fits = (relaxed: Relaxation): boolean =>
    !problem.model || !tree || String(middleAt(problem, relaxed)) === String(middleAt(problem, tree.head));
  const [relaxed] = [first.relaxed, second.relaxed]
    .filter((each) => each !== undefined && fits(each))
    .sort((a, b) => compare(levelOf(problem, a!.bound), levelOf(problem, b!.bound)));
  return { relaxed, point: better(problem, first, second).point, tree };
}

/** The bound on the optimum, before it is rounded to the lattice. */
export function proofLevel(problem: Problem, { relaxed, tree }: Proof): Level {
  const given = levelOf(problem, relaxed?.bound);
  return tree ? withCutoff(problem, tree.head, stronger(given, treeLevel(problem, tree))) : given;
}

function treeClaims(problem: Problem, proof: Proof, { head, root }: Tree): Certificate["claims"] {
  const level = proofLevel(problem, proof);
  const bound = proof.relaxed ? UNBOUNDED : withCutoff(problem, head, witnessLevel(problem, root.witness));
  const optimum = boundAt(problem, level);
  return defined({
    bound: boundAt(problem, bound)?.toString(),
    optimumBound: optimum && String(roundToLattice(problem, optimum)),
    infeasible: level === EMPTY || undefined,
  });
}

/** Nothing, if there is no claim to make. */
export function certificateOf(problem: Problem, proof: Proof): RawCertificate | undefined {
  const { relaxed, point } = proof;
  const tree = proof.tree && !isBare(proof.tree) ? proof.tree : undefined;
  const claims = {
    ...defined({ value: point?.value, bound: relaxed?.bound, relaxation: relaxed?.relaxation }),
    ...(tree && treeClaims(problem, proof, tree)),
  };
  if (Object.keys(claims).length === 0) return undefined;
  return rawCertificate(problem, {
    claims,
    x: point?.x,
    y: relaxed?.y,
    V: relaxed?.V,
    rounding: relaxed?.rounding,
    budget: problem.budget && defined({ x: point?.limits, V: relaxed?.budget?.V, w: relaxed?.budget?.w }),
    tree: tree ? treeData(tree) : relaxed?.center && { center: relaxed.center },
  });
}

/** Passes over the witnesses of the nodes, for when the checker sees each of them at another time. */
export const SETTLED: CheckOptions = { settled: () => proved("the witness holds") };

/** Runs a check of a tree with the help of other threads, whose verdicts it passes on. */
export type Spread = <T>(problem: Problem, tree: TreeData, check: (settled: CheckOptions["settled"]) => T) => T;

/** The certificate of a proof, with the checker's verdict on it. */
export function checked(
  problem: Problem,
  proof: Proof,
  { spread, ...options }: CheckOptions & { spread?: Spread } = {},
): Assembled | undefined {
  const certificate = certificateOf(problem, proof);
  if (!certificate) return undefined;
  const check = (settled = options.settled): Verified =>
    verifyFields(certificate, problem, undefined, { ...options, settled });
  return { certificate, ...(spread && certificate.tree ? spread(problem, certificate.tree, check) : check()) };
}
