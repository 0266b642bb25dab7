// The quadratic sections of an MPS file.
import { InputError, quote } from "../../../errors.js";
import type { Dec } from "../../../exact/dec.js";
import { type Column, equals, type Product } from "../columns/model.js";

/** The products that a section's entries stand for. QUADOBJ and QMATRIX hold the Q of ½xᵀQx; QCMATRIX has no ½. */
export function productsOf(
  section: string,
  entries: Product[],
  columns: readonly Column[],
  warnings: Set<string>,
): Product[] {
  const n = columns.length;
  const values = new Map<number, Dec>();
  const refuse = (i: number, j: number, cause: string): never => {
    throw new InputError(`${section}: the entry of ${quote(columns[i].name)} and ${quote(columns[j].name)} ${cause}`);
  };
  for (const [i, j, v] of entries) {
    if (values.has(i * n + j)) refuse(i, j, "is given twice");
    values.set(i * n + j, v);
  }
  if (section === "QCMATRIX") return entries;
  return entries.flatMap(([i, j, v]): Product[] => {
    if (i === j) return [[i, j, v.half()]];
    const mirror = values.get(j * n + i);
    if (!mirror) {
      if (section !== "QMATRIX" || v.sign === 0) return [[i, j, v]];
      refuse(i, j, "has no mirror image; list both triangles, or call the section QUADOBJ");
    }
    if (!equals(v, mirror))
      refuse(i, j, "differs from its mirror image; Q is symmetric, and QUADOBJ lists one triangle");
    if (section !== "QMATRIX")
      warnings.add(`${section} lists both triangles, where it should list one; each pair counts once`);
    return i < j ? [[i, j, v]] : [];
  });
}
