// Collects the parts of an answer as a reader finds them, and puts each into the problem's own coordinates.
import { InputError } from "../../errors.js";
import type { DecArray } from "../../exact/array.js";
import type { Dec } from "../../exact/dec.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { coreOf } from "../../problem/core.js";
import { refuse } from "../../problem/fields.js";
import { budgeted, type NormalForm, normalForm } from "../../problem/normal.js";
import type { Problem } from "../../problem/problem.js";
import { describeShape, type Grid, isComplex, isVector } from "../arrays/grid.js";
import type { Layout, ProblemFile } from "../problems/problem-file.js";
import { type Accuracy, type Given, type GivenX, ownerOfValue, type Part } from "./given.js";
import { convertedLayouts, multipliersOf } from "./layouts.js";
import { factorRows, lowerRows, realFactor, realMatrix, submatrix } from "./lifted.js";

function realList(grid: Grid, place: string): Dec[] {
  if (!isVector(grid)) refuse(place, `expected a row or a column, found ${describeShape(grid.shape)}`);
  if (isComplex(grid)) refuse(place, "expected real numbers, found complex ones");
  checkLimit(`${place}: its length`, grid.re.length, 2 * LIMITS.m);
  return grid.re.toArray();
}

export class Answer {
  private readonly given: Given = { warnings: [] };
  private knownForm: NormalForm | undefined;
  private knownNames: Set<string> | undefined;
  private unlisted = false;

  constructor(
    readonly problem: Problem,
    readonly file: ProblemFile | undefined,
    readonly source: string,
  ) {}

  /** What y, X and V speak of. For a model it is the normal form of its core. */
  get form(): NormalForm {
    const lack = "only a problem of the paper's class has a y, an X or a V, and this model is not one";
    return (this.knownForm ??= normalForm(coreOf(this.problem) ?? refuse("expected x", lack)));
  }

  /** Whether the problem file has a variable of this name, be it one that its reader eliminated. */
  knows(name: string): boolean {
    const eliminated = this.file?.eliminated ?? [];
    this.knownNames ??= new Set([...(this.problem.variables ?? []), ...eliminated.map((each) => each.name)]);
    return this.knownNames.has(name);
  }

  private part<T>(data: T): Part<T> {
    return { data, source: this.source };
  }

  warn(text: string): void {
    this.given.warnings.push(`${this.source}: ${text}`);
  }

  /** The programs with m constraints that the answer may be for. The problem file's own comes first. */
  layouts(m?: number): Layout[] {
    const all = [...(this.file?.layout ? [this.file.layout] : []), ...convertedLayouts(this.form)];
    const fitting = all.filter((layout) => layout.m === (m ?? layout.m));
    if (fitting.length > 0) return fitting;
    const tau = this.form.tau ? " (the linear term adds the constraint τ² ≤ 1)" : "";
    const expected = `the relaxation has ${all[0]?.m ?? this.form.limits.length} constraints${tau}`;
    return refuse("y", `it has ${m ?? "no"} entries, but ${expected}; it may be cut short, or for another problem`);
  }

  /** The functions of point.ts come here. `unlisted` says that x is all zeros only because the file lists nothing. */
  setX(x: Omit<GivenX, "source">, unlisted = false): void {
    this.given.x = { ...x, source: this.source };
    this.unlisted = unlisted;
  }

  /** Takes note of the solver's own word for how it ended. */
  setStatus(status: string): void {
    this.given.claimsOptimal = /^(?:integer\s+)?optimal/i.test(status);
  }

  /** The y of a program with this layout. */
  setProgramMultipliers(layout: Layout, y: readonly Dec[]): void {
    this.given.y = this.part(multipliersOf(layout, y, this.form));
  }

  /** A y belongs to the problem file's own program, if that has as many constraints. */
  setMultipliers(grid: Grid): void {
    const y = realList(grid, "y");
    const own = this.file?.layout?.m === y.length ? this.file.layout : undefined;
    if (own?.multipliers?.some(({ shift }) => shift.sign !== 0)) {
      this.warn("y is read as the multipliers of the problem's equalities, and is shifted as its diagonal was");
    }
    if (!own && y.length === this.form.limits.length) this.given.y = this.part(y);
    else this.setProgramMultipliers(this.layouts(y.length)[0], y);
  }

  setLimits(grid: Grid): void {
    const [t, count] = [realList(grid, "t"), budgeted(this.form)];
    if (t.length !== count) refuse("t", `it has ${t.length} entries, but a budget governs ${count} constraints`);
    this.given.t = this.part(t);
  }

  /** Which of a matrix's rows are the coordinates of z: all, or those that are no slack in the file's own program. */
  private keptRows(count: number): number[] | undefined {
    if (count === this.form.n) return [...new Array(count).keys()];
    const coordinates = this.file?.layout?.coordinates;
    return coordinates?.length === count ? [...coordinates.keys()].filter((g) => coordinates[g] >= 0) : undefined;
  }

  /** Whether a matrix with this many rows is in the variables of a complex problem, not in their real coordinates. */
  isComplexSize(count: number): boolean {
    return this.problem.complex && !this.form.tau && count === this.problem.size;
  }

  fitsRows(count: number): boolean {
    return this.isComplexSize(count) || this.keptRows(count) !== undefined;
  }

  private misfit(place: string, expected: string, grid: Grid): never {
    const tau = this.form.tau ? "; the linear term adds a last coordinate τ" : "";
    return refuse(
      place,
      `expected ${expected}, found ${isComplex(grid) ? "complex " : ""}${describeShape(grid.shape)}${tau}`,
    );
  }

  setLower(rows: DecArray[], cut = false): void {
    this.given.X = { ...this.part(rows), cut };
  }

  setMatrix(written: Grid): void {
    const [rows = 1, columns = 1] = written.shape;
    const square = rows === columns && written.re.length === rows * rows;
    const grid = square && this.isComplexSize(rows) ? realMatrix(written, rows) : written;
    const kept = square && !isComplex(grid) ? this.keptRows(grid.shape[0] ?? 1) : undefined;
    if (!kept) this.misfit("X", `a real ${this.form.n} × ${this.form.n} matrix`, written);
    const { lower, asymmetry } = lowerRows(submatrix(grid, kept), kept.length);
    if (asymmetry > 1e-9) this.warn("X is not symmetric: its symmetric part is used");
    this.setLower(lower);
  }

  /** V may come as its transpose. */
  setFactor(written: Grid): void {
    const [rows = 1, columns = 1] = written.shape;
    const turned = !this.fitsRows(rows);
    const count = turned ? columns : rows;
    const complex = this.isComplexSize(count);
    if (written.shape.length > 2 || !this.fitsRows(count) || (isComplex(written) && !complex)) {
      this.misfit("V", `a real matrix with ${this.form.n} rows`, written);
    }
    const all = (complex ? realFactor(written) : [written.re]).flatMap((part) => factorRows(part, count, turned));
    this.given.V = this.part(complex ? all : this.keptRows(count)!.map((g) => all[g]));
  }

  /** A file that lists no variable may as well be cut short or misread. Only its objective can tell that x is 0. */
  private confirmZero(value: Dec | undefined): void {
    const { c } = this.problem;
    if (!value || value.sub(c).abs().cmp(c.abs().shift(-9)) > 0) {
      const other = value ? `, and its objective ${value} is not that of x = 0` : "";
      throw new InputError(`it names no variable${other}; it may be cut short, or in a format that is not read`);
    }
    this.warn("it names no variable, and its objective is that of x = 0, so x is read as all zeros");
  }

  /** The answer, with the objective that its maker reported. */
  done(value?: Dec, accuracy: Accuracy = {}): Given {
    const { given } = this;
    if (!(given.x ?? given.y ?? given.X ?? given.V)) throw new InputError("it holds none of x, y, X and V");
    if (this.unlisted) this.confirmZero(value);
    if (value) given.value = { ...this.part(value), of: ownerOfValue(given), ...accuracy };
    return given;
  }
}
