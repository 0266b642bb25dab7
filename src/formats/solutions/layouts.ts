// The semidefinite programs that another solver may have been given for a problem, and the way back from their y.
import type { Dec } from "../../exact/dec.js";
import type { NormalForm } from "../../problem/normal.js";
import { type Layout, offsetsOf } from "../problems/problem-file.js";
import { frameOf } from "../problems/sdpa/write.js";

/** What `convert` writes, and the same without the variable that carries the constant. */
export function convertedLayouts(form: NormalForm): Layout[] {
  return (form.c.sign === 0 ? [false] : [true, false]).flatMap((withConstant) => {
    const frame = frameOf(form, withConstant);
    if (!frame) return [];
    const { sizes, rows } = frame;
    const coordinates = Int32Array.from({ length: offsetsOf(sizes)[sizes.length] }, (_, g) => (g < form.n ? g : -1));
    return [{ sizes, coordinates, m: rows.length, lacksConstant: !withConstant && form.c.sign !== 0 }];
  });
}

/** The multipliers of the normal form, for the program's y. */
export function multipliersOf({ multipliers }: Layout, y: readonly Dec[], form: NormalForm): Dec[] {
  return multipliers?.map(({ from, scale, shift }) => y[from].mul(scale).add(shift)) ?? y.slice(0, form.limits.length);
}
