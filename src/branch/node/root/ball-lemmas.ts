// Tangents are taken only of sums of squares. A convex fact that is written in another way is restated as one, in a lemma.
import { binary64 } from "../../../linalg/binary64.js";
import { largest } from "../../../linalg/field.js";
import { pivotedColumns } from "../../../linalg/pivoted.js";
import { Dec } from "../../../exact/dec.js";
import type { LemmaData } from "../../../verify/tree/data.js";
import type { Scope } from "../../../verify/tree/scope.js";
import { loadLimits } from "../facts/budget.js";
import { Cone } from "../sdp/cone.js";
import { Dual, writeTerms } from "../sdp/dual.js";
import type { Facts } from "../facts/facts.js";
import { inFloats, rounded, writeForm } from "../facts/geometry.js";
import { NullSpace } from "../sdp/null-space.js";
import { dense, scaled, sparse, unpacked } from "../facts/polynomial.js";

/** In products of short integers: a few seconds. */
const MOST_WORK = 1e8;

function ballLemma(facts: Facts, dual: Dual, text: string, sign: number): LemmaData | undefined {
  const { frame, geometry } = facts;
  const row = facts.fact(text);
  const M = unpacked(dense(scaled(row.polynomial, -sign), (frame.N * (frame.N + 1)) / 2), frame.N, 0.5);
  const constant = -M.data[0];
  // The constant is never a pivot. It then ends as what completes the squares.
  M.data[0] = 0;
  const columns = [...pivotedColumns(binary64, M, 1e-7 * largest(M.data))];
  const squares = columns.map((h) => rounded(frame.inZ(sparse(h)), 9));
  const forms = squares.map((h) => frame.linear(inFloats(h)));
  const sum = forms.reduce((total, h) => total.product(h, h), frame.sum).take();
  const { bound, terms } = dual.prove(sum, { rows: [row], weights: [sign] }, 1e-9);
  const radius = columns.reduce((r, h) => r + h[0] * h[0], constant);
  if (columns.length === 0 || !(bound > 0 && bound < 1.001 * radius)) return undefined;
  const form = String(Dec.from(bound).round(9, "ceil"));
  return { form, squares: squares.map((h) => writeForm(geometry, h)), facts: writeTerms(terms) };
}

/** Adds the lemmas to the scope, and returns them. */
export function ballLemmas(facts: Facts, scope: Scope, proceed: () => boolean): LemmaData[] {
  const { problem, givens, loads } = facts.geometry;
  const { N } = facts.frame;
  const unfactored = givens.filter(({ name, A }) => A && (name[0] !== "c" || A.value.length > 0));
  const sources = [
    ...unfactored.flatMap(({ name, equation }) =>
      (equation ? [1, -1] : [1]).map((sign) => ({ text: `given ${name}`, sign })),
    ),
    ...loadLimits(problem).map(({ text }) => ({ text, sign: 1 })),
  ];
  const discrete = facts.frame.coordinates && facts.interior.terms.every(([text]) => text.startsWith("ends"));
  const work = sources.length * N * N * (N + (facts.frame.coordinates ? 0 : givens.length + loads.length));
  if (discrete || work > MOST_WORK) return [];
  const dual = new Dual(facts, new NullSpace([], N), new Cone(N));
  return sources.flatMap(({ text, sign }) => {
    const lemma = proceed() && ballLemma(facts, dual, text, sign);
    return lemma && !scope.assume(lemma) ? [lemma] : [];
  });
}
