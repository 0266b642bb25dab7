// The given polynomials that a term can name (certificates/SPEC.md, "References"), and the members of a clique.
import { quote } from "../../errors.js";
import { Dec } from "../../exact/dec.js";
import { afford, cost, spanOf, width } from "../work.js";
import {
  type Affine,
  affineOf,
  coefficient,
  combination,
  isConstant,
  offset,
  offsetOf,
  ONE,
  valueAt,
} from "./affine.js";
import { refute } from "./fault.js";
import type { Path } from "./path.js";
import { isLinear, matrixPart, objectiveOver, type Polynomial } from "./polynomial.js";
import { indexIn, numberIn } from "./words.js";

/** radius − Σ square² ≥ 0. */
interface Ball {
  readonly radius: Dec;
  readonly squares: readonly Affine[];
}

/** |form| ≤ width, and width > 0. */
export interface Member {
  readonly form: Affine;
  readonly width: Dec;
}

const HALF = Dec.ONE.half();

export function bounds({ problem, lower, upper }: Path, word: string): { j: number; l: Dec; u: Dec } {
  const j = indexIn(word, "coordinate", problem.n);
  if (!lower[j] || !upper[j]) refute(`coordinate ${word} does not have two bounds`);
  return { j, l: lower[j], u: upper[j] };
}

function bound(path: Path, word: string, sign: number): Polynomial {
  const j = indexIn(word, "coordinate", path.problem.n);
  const level = (sign > 0 ? path.lower : path.upper)[j];
  return { linear: offset(j + 1, level ?? refute(`coordinate ${word} has no such bound`), sign) };
}

function row({ problem }: Path, word: string, sign: number, equation = false): Polynomial {
  const rows = problem.model?.rows ?? [];
  const { A, linear, lower, upper } = rows[indexIn(word, "row", rows.length)];
  const level = (sign > 0 ? lower : upper) ?? refute(`row ${word} has no such side`);
  if (equation && upper?.cmp(level) !== 0) refute(`row ${word} is not an equation`);
  return { linear: offsetOf(linear, level, sign), matrix: matrixPart(A, sign), equation };
}

function constraint({ problem }: Path, word: string): Polynomial {
  const { constraints, box = [], center, complex, size } = problem;
  const i = indexIn(word, "constraint", constraints.length + box.length);
  if (i < constraints.length) {
    const radius = constraints[i].rhs ?? refute(`constraint ${word} has no limit of its own: the budget governs it`);
    return { linear: affineOf([0], [radius]), matrix: { A: constraints[i].A, sign: -1, center } };
  }
  const j = i - constraints.length;
  const squares = (complex ? [j, size + j] : [j]).map((k) => offset(k + 1, center[k]));
  return { linear: affineOf([0], [box[j].pow(2)]), squares };
}

function cutoff({ problem, cutoff }: Path): Polynomial {
  return objectiveOver(problem, cutoff ?? refute("the tree has no cutoff"), problem.s);
}

function given(path: Path, word: string): Polynomial {
  if (word === "1") return { linear: ONE };
  if (word === "f") return cutoff(path);
  const [letter, index] = [word[0], word.slice(1)];
  if (letter === "l" || letter === "u") return bound(path, index, letter === "l" ? 1 : -1);
  if (letter === "L" || letter === "U") return row(path, index, letter === "L" ? 1 : -1);
  if (letter === "E") return row(path, index, 1, true);
  if (letter === "c") return constraint(path, index);
  if (letter === "p") return path.fact(indexIn(index, "path fact", path.count));
  return refute(`${quote(word)} is not a reference`);
}

/** A constraint or a lemma as a ball, if it is written as one. */
function ballOf(path: Path, word: string): Ball {
  const { linear, squares = [], matrix }: Partial<Polynomial> = /^[cp]/.test(word) ? given(path, word) : {};
  const factors = matrix?.A.row.length === 0 ? matrix.A.factors : [];
  if (!linear || !isConstant(linear) || squares.length + factors.length === 0) refute(`${quote(word)} is not a ball`);
  const centred = factors.map((factor) => {
    const f = factor.toArray();
    const h = affineOf(
      f.map((_, j) => j + 1),
      f,
    );
    return combination([Dec.ONE, valueAt(h, (j) => path.problem.center[j]).neg()], [h, ONE]);
  });
  return { radius: coefficient(linear, 0), squares: [...squares, ...centred] };
}

/** By Cauchy–Schwarz, Σuᵢhᵢ ≤ ‖u‖·√radius ≤ ρ. */
function tangent({ radius, squares }: Ball, list: string): Polynomial {
  const [rho, ...u] = list.split(",", squares.length + 2).map(numberIn);
  if (u.length !== squares.length) refute(`a tangent of this ball takes ρ and ${squares.length} more numbers`);
  const digits = 2 * width([rho, radius, ...u].map(spanOf));
  afford(cost(u.length + 2, digits, digits), 0, 0);
  if (rho.sign < 0 || rho.mul(rho).cmp(radius.mul(Dec.dot(u, u))) < 0) refute("the tangent cuts into its ball");
  return { linear: combination([rho, ...u.map((ui) => ui.neg())], [ONE, ...squares]) };
}

function remembered<T>(build: (word: string) => T): (word: string) => T {
  const known = new Map<string, T>();
  return (word) => known.get(word) ?? known.set(word, build(word)).get(word)!;
}

/** Reads the references of one witness. Each is built once, so the bounds must not change meanwhile. */
export class References {
  constructor(private readonly path: Path) {}

  private readonly ball = remembered((word) => ballOf(this.path, word));

  readonly polynomial = remembered((word): Polynomial => {
    const mark = word.indexOf("~");
    return mark < 0 ? given(this.path, word) : tangent(this.ball(word.slice(0, mark)), word.slice(mark + 1));
  });

  linear(word: string): Affine {
    const polynomial = this.polynomial(word);
    return isLinear(polynomial) ? polynomial.linear : refute(`${quote(word)} is not linear`);
  }

  /** A member that is written with no sign. */
  member(word: string): Member {
    if (word === "0") return { form: ONE, width: Dec.ONE };
    const sides = word.split("|", 3);
    if (sides.length !== 2) {
      const { j, l, u } = bounds(this.path, word);
      if (l.cmp(u) >= 0) refute(`the bounds of coordinate ${word} leave it no width`);
      return { form: offset(j + 1, l.add(u).half()), width: u.sub(l).half() };
    }
    const pair = sides.map((side) => this.linear(side));
    const mean = combination([HALF, HALF], pair);
    if (!isConstant(mean) || coefficient(mean, 0).sign <= 0) {
      refute(`the two facts of ${quote(word)} do not add up to a positive constant`);
    }
    return { form: combination([HALF, HALF.neg()], pair), width: coefficient(mean, 0) };
  }
}
