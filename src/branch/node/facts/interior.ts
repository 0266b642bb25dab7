// A sum of facts that reads T − ‖u‖² ≥ 0 in a node's frame. Enough of it makes any S definite, at a cost of T for each unit.
// So any multipliers at all give a bound.
import { denseSum } from "../../../linalg/form.js";
import { cached, type Region } from "../../../problem/region.js";
import { budgetFact, loadLimits } from "./budget.js";
import { type Bounds, type Frame, whiteFrame } from "./frame.js";
import { geometryOf } from "./geometry.js";

export interface Interior {
  readonly terms: readonly [text: string, weight: number][];
  readonly T: number;
}

/** Of the facts (x − l)(u − x) ≥ 0, which are equations where x has only those two values. */
export function boxInterior({ coordinates }: Frame, { lower, upper }: Bounds, { step }: Region): Interior {
  const terms = coordinates!.slice(1).flatMap((j): [string, number][] => {
    const width = lower[j] && upper[j]?.sub(lower[j]);
    if (!width) return [];
    const text = step[j]?.cmp(width) === 0 ? `ends ${j + 1}` : `product l${j + 1} u${j + 1}`;
    return [[text, width.half().toNumber() ** -2]];
  });
  return { terms, T: terms.length };
}

/** For a problem that only its ellipsoids bound: their sum, each over its limit, and the frame in which that is a ball. */
export const ellipsoidInterior = cached((problem): { interior: Interior; frame: Frame } | undefined => {
  const { n, constraints } = problem;
  const { givens, loads } = geometryOf(problem);
  const most = loadLimits(problem).map(({ sigma }) => sigma.toNumber());
  const shared =
    problem.budget &&
    budgetFact(
      problem,
      most.map((t) => (t > 0 ? 1 / t : 1)),
    );
  const weights = shared?.y ?? givens.map(({ affine }) => 1 / affine.constant.toNumber());
  // At an optimum about half of the sum's limit is used, and then the u are about 1 in size.
  const T = 2 * n;
  const scale = T / (shared?.sigma.toNumber() ?? constraints.length);
  const forms = (shared ? loads : givens).flatMap(({ A }, i) => (A ? [{ A, weight: scale * weights[i] }] : []));
  const H = denseSum(
    forms.map(({ A }) => A),
    forms.map(({ weight }) => weight),
    n,
  );
  const terms = givens.map(({ name }, i): [string, number] => [`given ${name}`, scale * weights[i]]);
  const frame = whiteFrame(H);
  return frame && { interior: { terms: shared ? [[shared.text, scale]] : terms, T }, frame };
});
