import { Matrix } from "ml-matrix";
import type { SolveOptions } from "../../src/api/options.js";
import type { SolveResult } from "../../src/api/solve.js";
import { DecArray } from "../../src/exact/array.js";
import { Dec } from "../../src/exact/dec.js";
import type { ProblemData } from "../../src/problem/data.js";
import { congruence, factorOf, traces } from "../../src/problem/evaluate.js";
import { type Form, fullPattern } from "../../src/problem/form.js";
import { parseProblem } from "../../src/problem/problem.js";
import { Model } from "../model.js";
import { eigenvalues } from "../oracles/dense.js";
import { type Reply, replyIn, thrown } from "./reply.js";
import { Trial } from "./trial.js";

/** `solve`, or a variant of it with a planted fault. */
export type Solve = (problem: ProblemData, options?: SolveOptions) => SolveResult;

/** The matrices of (6), formed exactly from the certificate's V and only then rounded. */
export interface Compressed {
  /** Tr(AX), which is positive. */
  readonly gain: Dec;
  /** VᵀAV/Tr(AX), and each VᵀAᵢV over its limit. */
  readonly B: Matrix;
  readonly Bs: readonly Matrix[];
}

function compress({ form }: Model, { certificate }: SolveResult): Compressed | undefined {
  const V = factorOf(certificate.V!.map((row) => DecArray.from(row.map((entry) => Dec.parse(entry)))));
  const [gain] = traces([form.A], V);
  if (gain.sign <= 0) return undefined;
  const r = V.rows[0].length;
  const { row, col } = fullPattern(r);
  const over = (A: Form, unit: Dec): Matrix => {
    const B = Matrix.zeros(r, r);
    congruence(A, V).forEach((entry, k) => {
      const rounded = entry.div(unit, 18, "nearest").toNumber();
      B.set(row[k], col[k], rounded).set(col[k], row[k], rounded);
    });
    return B;
  };
  const { t = [], denominator = "1" } = certificate.budget?.V ?? {};
  const limit = (i: number): Dec => form.limits[i] ?? Dec.parse(t[i]).div(Dec.parse(denominator), 20, "ceil");
  return { gain, B: over(form.A, gain), Bs: form.constraints.map((A, i) => over(A, limit(i))) };
}

/** A trial of quadcert's own solver, which also has a certificate to show. */
export class OwnTrial extends Trial {
  /** It is there whenever `reply.given` is. */
  declare readonly result: SolveResult;
  /** Nothing where the relaxation gains nothing. */
  readonly compressed?: Compressed;

  constructor(
    problem: ProblemData,
    readonly solve: Solve,
    tolerance: Dec,
  ) {
    const model = new Model(parseProblem(problem));
    let result: SolveResult | undefined, reply: Reply;
    try {
      result = solve(problem);
      reply = replyIn(result, model.problem);
    } catch (error) {
      reply = thrown(error);
    }
    super(model, reply, tolerance);
    if (!result || !reply.given) return;
    this.result = result;
    this.compressed = compress(model, result);
  }

  override get reference(): SolveResult {
    return this.result.status === "proved" ? this.result : super.reference;
  }

  /** Whether the paper's rounding is due: there is a gain, and no constraint is noticeably indefinite on V. */
  get roundable(): boolean {
    const { compressed, model } = this;
    return compressed !== undefined && (model.exactlyPsd || compressed.Bs.every((B) => eigenvalues(B)[0] > -1e-7));
  }

  /** The gain of one of the certificate's claims. */
  claimed(claim: "value" | "bound" | "relaxation"): Dec {
    return this.model.gainOf(this.result.certificate.claims[claim]!);
  }
}
