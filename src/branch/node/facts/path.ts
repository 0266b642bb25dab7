// The linear facts on the path to a node, in floats and in z.
import type { TreeHead } from "../../../verify/tree/data.js";
import type { Step } from "../../task.js";
import type { Named } from "./facts.js";
import { type Geometry, inFloats, readForm } from "./geometry.js";
import { Dec } from "../../../exact/dec.js";
import { scaled } from "./polynomial.js";

export function symmetryFacts(geometry: Geometry, { symmetry }: TreeHead): Named[] {
  if (!symmetry) return [];
  const { size } = geometry.problem;
  const form = inFloats(readForm(geometry, symmetry.form));
  if (symmetry.kind === "sign") return [{ name: "p1", form }];
  // Im(vᴴz), from Re(vᴴz).
  const index = form.index.map((j) => (j === 0 ? 0 : j > size ? j - size : j + size));
  const value = form.value.map((v, k) => (form.index[k] > size ? -v : v));
  return [
    { name: "p1", form },
    { name: "p2", form: { index, value }, equation: true },
  ];
}

/** The first split is path fact `first`. */
export function splitFacts(geometry: Geometry, path: readonly Step[], first: number): Named[] {
  return path.map(({ split, side }, k) => {
    const { constant, terms } = readForm(geometry, split.form);
    const form = inFloats({ constant: side === 0 ? constant : constant.sub(Dec.parse(split.step ?? "0")), terms });
    return { name: `p${first + k}`, form: side === 0 ? scaled(form, -1) : form };
  });
}
