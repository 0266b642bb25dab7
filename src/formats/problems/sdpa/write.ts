// Writes the relaxation of a problem's normal form in SDPA's sparse format, with exact digits.
import { InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { budgeted, type NormalForm, normalForm } from "../../../problem/normal.js";
import type { Problem } from "../../../problem/problem.js";
import { entryCount, expanded } from "../expand.js";
import { LEAST_LINE } from "../problem-file.js";

/** Block, row and column, counted from 1, and the value. */
type Term = readonly [block: number, i: number, j: number, value: Dec];

/** The program without its first block, which is X. Its first rows are the constraints of the normal form. */
export interface Frame {
  readonly sizes: number[];
  readonly objective: Term[];
  readonly rows: { terms: Term[]; rhs: Dec }[];
}

const MINUS_ONE = Dec.ONE.neg();
const scalar = (k: number, value: Dec): Term => [2, k, k, value];

/** Adds Gt + u = h, with the limits t and the slacks u as further diagonal variables. */
function addPolytope({ sizes, rows }: Frame, count: number, G: readonly Dec[][], h: readonly Dec[]): void {
  const t = 1 - sizes[1];
  for (let i = 0; i < count; i++) rows[i].terms.push(scalar(t + i, MINUS_ONE));
  G.forEach((Gk, k) => {
    rows.push({ terms: [...Gk.map((g, i) => scalar(t + i, g)), scalar(t + count + k, Dec.ONE)], rhs: h[k] });
  });
  sizes[1] -= count + G.length;
}

/**
 * Adds a PSD block W = [[r, tᵀ], [t, U]] with Tr U = r. Then tᵢ² ≤ r·Uᵢᵢ, so ‖t‖₂ ≤ r, and U ⪰ ttᵀ/r reaches every
 * such t. This arrow takes two constraints, where fixing U = rI would take one for each entry.
 */
function addBall({ sizes, rows }: Frame, count: number, radius: Dec): void {
  for (let i = 0; i < count; i++) rows[i].terms.push([3, 1, i + 2, MINUS_ONE.half()]);
  rows.push({ terms: [[3, 1, 1, Dec.ONE]], rhs: radius });
  rows.push({ terms: Array.from({ length: count }, (_, i) => [3, i + 2, i + 2, Dec.ONE]), rhs: radius });
  sizes.push(count + 1);
}

/** The frame, or undefined for a norm that has no small semidefinite description. */
export function frameOf(form: NormalForm, withConstant: boolean): Frame | undefined {
  const { n, limits, budget, c } = form;
  const count = budgeted(form);
  // ‖t‖∞ ≤ r gives every constraint the limit r.
  const shared = budget?.kind === "norm" && !budget.p ? budget.radius : Dec.ZERO;
  const rows = limits.map((r, i) => ({ terms: [scalar(i + 1, Dec.ONE)], rhs: r ?? shared }));
  const frame: Frame = { sizes: [n, -rows.length], objective: [], rows };
  if (budget?.kind === "polytope") addPolytope(frame, count, budget.G, budget.h);
  else if (budget?.p?.cmp(Dec.ONE) === 0) addPolytope(frame, count, [new Array(count).fill(Dec.ONE)], [budget.radius]);
  else if (budget?.p?.cmp(Dec.from(2)) === 0) addBall(frame, count, budget.radius);
  else if (budget?.p) return undefined;
  if (withConstant) {
    const k = -(--frame.sizes[1]);
    frame.objective.push(scalar(k, c));
    rows.push({ terms: [scalar(k, Dec.ONE)], rhs: Dec.ONE });
  }
  return frame;
}

export function writeSdpa(problem: Problem): string {
  const form = normalForm(problem);
  const { n, c, constraints } = form;
  const frame = frameOf(form, c.sign !== 0);
  if (!frame) {
    throw new InputError("budget.norm: SDPA's format can state the norms 1, 2 and inf, but no other; write .json");
  }
  const forms = [form.A, ...constraints];
  const count = forms.reduce((sum, Ai) => sum + entryCount(Ai, n), 0);
  checkLimit("the number of entries in the SDPA file", count, LIMITS.fileBytes / LEAST_LINE);

  // Comments stay short and hold no text of the user's, because the solvers read them into small buffers.
  const head = [
    "* The semidefinite relaxation of a quadcert problem, in its normal form.",
    "* Block 1 is X. Block 2 starts with one slack for each constraint.",
    ...(form.budget ? ["* Any further variables and constraints state the budget."] : []),
    ...(c.sign !== 0 ? ["* The last constraint fixes a variable at 1, whose cost is the objective's constant."] : []),
    `* The optimal value is ${problem.s === 1 ? "" : "minus "}the bound on the problem's objective.`,
    frame.rows.length,
    frame.sizes.length,
    frame.sizes.join(" "),
    frame.rows.map(({ rhs }) => rhs).join(" "),
  ];
  let size = 0;
  const matrices = [frame.objective, ...frame.rows.map(({ terms }) => terms)].map((terms, i) => {
    const main = i < forms.length ? expanded(forms[i], n).map(([j, k, v]): Term => [1, k + 1, j + 1, v]) : [];
    const lines = [...main, ...terms].filter((term) => term[3].sign !== 0).map((term) => `${i} ${term.join(" ")}\n`);
    size = lines.reduce((sum, line) => sum + line.length, size);
    checkLimit("the size in bytes of the SDPA file", size, LIMITS.fileBytes);
    return lines.join("");
  });
  return `${head.join("\n")}\n${matrices.join("")}`;
}
