// The one rule: g ≥ 0 at every point in question, if g − Σλₖpₖ = wᵀSw for facts pₖ and a PSD matrix S.
import { quote } from "../../errors.js";
import { Dec } from "../../exact/dec.js";
import { fixedValue } from "../../problem/region.js";
import { checkPsd } from "../psd.js";
import { afford } from "../work.js";
import { Cliques } from "./clique.js";
import { KINDS, type Witness } from "./facts.js";
import { Fault, placed, refute } from "./fault.js";
import type { Path } from "./path.js";
import { addPolynomial, type Polynomial } from "./polynomial.js";
import { References } from "./references.js";
import { Sum } from "./sum.js";
import { numberIn } from "./words.js";

/** What it costs to set up and decide even the smallest S. */
const OVERHEAD = 20_000;

function subtractTerm(witness: Witness, term: string): void {
  afford(0, term.length, 0);
  const words = term.split(" ");
  const multiplier = numberIn(words[0]);
  const name = words[1] ?? "";
  const { arity = words.length - 2, add } = KINDS.get(name) ?? refute(`${quote(name)} is not a kind of fact`);
  if (words.length - 2 !== arity) refute(`${name} takes ${arity === 1 ? "one word" : `${arity} words`}`);
  const relation = add(witness, multiplier.neg(), words.slice(2));
  if (multiplier.sign < 0 && relation !== "= 0") refute("its multiplier is negative, and its fact is no equation");
}

/** Returns if the terms prove g ≥ 0 on this path, and otherwise throws the fault. */
export function prove(path: Path, g: Polynomial, terms: string, digits?: number): void {
  afford(OVERHEAD + 20 * terms.length, 0, 0);
  const sum = new Sum(path.problem.n, (j) => fixedValue(path, j));
  const references = new References(path);
  const witness = { path, references, sum, cliques: new Cliques(references, sum) };
  addPolynomial(sum, Dec.ONE, g);
  for (let k = 1, start = 0; terms !== "" && start <= terms.length; k++) {
    const mark = terms.indexOf(";", start);
    const term = terms.slice(start, mark < 0 ? terms.length : mark);
    try {
      subtractTerm(witness, term);
    } catch (error) {
      throw error instanceof Fault ? new Fault(placed(`term ${k}, ${quote(term)}`, error.verdict)) : error;
    }
    start += term.length + 1;
  }
  const verdict = checkPsd(sum.matrix(), digits);
  if (verdict.status === "refuted") refute("its facts leave a matrix S that is not PSD");
  if (verdict.status !== "proved") throw new Fault(verdict);
}
