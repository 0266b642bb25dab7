import { Frontier } from "../branch/frontier.js";
import { goalOf } from "../branch/incumbent.js";
import { compare, type Level, levelOf } from "../branch/level.js";
import { checked, joinProofs, type Proof, proofLevel, SETTLED, type Spread } from "../branch/proof.js";
import { at, InputError } from "../errors.js";
import { readList, refuse } from "../problem/fields.js";
import type { Problem } from "../problem/problem.js";
import type { Certificate, VerifyResult } from "../verify/data.js";
import type { Assembled } from "../witness/assemble.js";
import { withCertificate } from "./solve.js";
import { readStored } from "./stored.js";

/** What `merge` returns. */
export interface MergeResult extends VerifyResult {
  certificate: Certificate;
}

/** A certificate, as data or JSON text, and what messages call it. */
export interface Source {
  readonly name: string;
  readonly certificate: unknown;
}

/** Drops the witnesses and the branches that the joined proof can do without. */
function prune(problem: Problem, proof: Proof): void {
  const [goal, reached] = [goalOf(problem, proof), proofLevel(problem, proof)];
  const closes = (level: Level): boolean => goal.closes(level) && compare(level, reached) <= 0;
  if (proof.tree) new Frontier(problem, proof.tree.root, levelOf(problem, proof.relaxed?.bound), { closes }).review();
}

/** Shards repeat much of their trees, so the witnesses of the nodes are checked once, in the result. */
export function mergeSources(sources: readonly Source[], spread?: Spread): Assembled {
  if (sources.length === 0) refuse("certificates", "there is none to merge");
  let [expected, proof]: [Problem | undefined, Proof] = [undefined, {}];
  for (const { name, certificate } of sources) {
    const stored = at(name, () => readStored(certificate, expected, SETTLED));
    expected ??= stored.problem;
    proof = joinProofs(expected, proof, stored.proof);
  }
  prune(expected!, proof);
  const merged = checked(expected!, proof, { spread });
  if (!merged) throw new InputError("the certificates hold neither a point nor a bound");
  const { status, tree, optimal, warnings } = merged.result;
  if (status !== "proved") for (const { name, certificate } of sources) at(name, () => readStored(certificate));
  if (tree?.open && !optimal) {
    warnings.push(`open leaves remain, ${tree.open} of ${tree.leaves}: a shard is missing or unfinished`);
  }
  return merged;
}

/**
 * Joins certificates of one problem, each given as data or as JSON text: the best point, and the most finished tree.
 * @throws InputError if one is malformed, is about another problem, or would bring a false claim into the result.
 */
export function merge(certificates: readonly unknown[]): MergeResult {
  const list = readList(certificates, "certificates");
  return withCertificate(mergeSources(list.map((certificate, k) => ({ name: `certificates[${k}]`, certificate }))));
}
