// The constraints as a linear map on symmetric matrices, with the Schur complement of the interior-point method.
// Each constraint is held in the way that costs less: as atoms, or as a full matrix.
import type { Field, Mat, Vector } from "../linalg/field.js";
import { expand, type Factored, type FieldForm } from "../linalg/field-form.js";
import { Atoms } from "./atoms.js";
import { FullMatrices } from "./full-matrices.js";

const atomCount = ({ value, F }: FieldForm<unknown>): number => value.length + F.rows;

/** Whether a constraint of `atoms` atoms, among `total`, costs the Schur complement less than a full matrix does. */
export function cheaperAsAtoms(atoms: number, total: number, n: number, m: number): boolean {
  return atoms <= 1 || atoms * total * (n + 100) < 3 * n ** 3 + m * n * n;
}

interface Group<T> {
  /** The indices of its constraints, rising. */
  readonly members: readonly number[];
  readonly held: Atoms<T> | FullMatrices<T>;
}

export class Operator<T> {
  /** One or two of them, the smaller first. */
  private readonly groups: Group<T>[];

  constructor(
    private readonly k: Field<T>,
    private readonly forms: readonly FieldForm<T>[],
    private readonly n: number,
  ) {
    const order = [...forms.keys()].sort((i, j) => atomCount(forms[i]) - atomCount(forms[j]));
    let total = 0;
    const costly = (i: number): boolean =>
      !cheaperAsAtoms(atomCount(forms[i]), (total += atomCount(forms[i])), n, forms.length);
    const first = order.findIndex(costly);
    const full = first < 0 ? [] : order.splice(first);
    this.groups = [order, full]
      .filter((members) => members.length > 0)
      .map((members) => {
        const own = members.sort((i, j) => i - j).map((i) => forms[i]);
        return { members, held: members === full ? new FullMatrices(k, own, n) : new Atoms(k, own, n) };
      })
      .sort((a, b) => a.members.length - b.members.length);
  }

  /** The number of constraints. */
  get size(): number {
    return this.forms.length;
  }

  /** Tr(AᵢX) for a symmetric X. */
  traces(X: Mat<T>): Vector<T> {
    const out = this.k.zeros(this.forms.length);
    for (const { members, held } of this.groups) {
      const traces = held.traces(X);
      members.forEach((i, d) => (out[i] = traces[d]));
    }
    return out;
  }

  /** ΣyᵢAᵢ. */
  sum(y: Vector<T>): Mat<T> {
    const { k, n } = this;
    const parts = this.groups.map(({ members, held }) => held.sum(k.vector(members.length, (d) => y[members[d]])));
    return parts.length === 2 ? k.plus(parts[0], 1, parts[1], parts[0]) : (parts[0] ?? k.matrix(n, n));
  }

  /** Adds Tr(AᵢXAⱼZ) to the lower triangle of M, which may have more rows than there are constraints. */
  addSchur({ data, cols }: Mat<T>, X: Factored<T>, Z: Factored<T>): void {
    const { k, groups } = this;
    for (const { members, held } of groups) {
      const pairs = held.pairs(X, Z);
      members.forEach((i, d) => {
        for (let e = 0; e <= d; e++) {
          data[i * cols + members[e]] = k.add(data[i * cols + members[e]], pairs[d * members.length + e]);
        }
      });
    }
    for (const i of groups.length === 2 ? groups[0].members : []) {
      const image = k.multiply(X.whole, k.multiply(expand(k, this.forms[i], this.n), Z.whole));
      const traces = groups[1].held.traces(k.symmetricPart(image));
      groups[1].members.forEach((j, e) => {
        const at = Math.max(i, j) * cols + Math.min(i, j);
        data[at] = k.add(data[at], traces[e]);
      });
    }
  }
}
