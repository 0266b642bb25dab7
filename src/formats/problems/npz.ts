// A problem as NumPy arrays: A, constraints (m × n × n), and optionally b, rhs, c, center and box.
import { InputError } from "../../errors.js";
import type { Json, JsonObject } from "../../exact/json.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { readList, refuse } from "../../problem/fields.js";
import { describeShape, isComplex, isVector, nested } from "../arrays/grid.js";
import { readNpz } from "../arrays/npy.js";
import { isZip } from "../text/codecs.js";
import type { Format, Reading, Source } from "./format.js";
import { withFlags } from "./json.js";

function read(source: Source): Reading {
  const { content, codecs } = source;
  if (!isZip(content)) throw new InputError("it is not an .npz file; write it with numpy.savez");
  const arrays = readNpz(content as Uint8Array, ["A", "constraints", "b", "rhs", "c", "center", "box"], codecs);
  /** A row or a column is a list, and one number stands alone unless a list is needed. */
  const vector = (key: string, list: boolean): Json | undefined => {
    const grid = arrays.get(key);
    if (!grid) return undefined;
    const { length } = grid.re;
    if (!isVector(grid)) refuse(key, `expected a vector, found ${describeShape(grid.shape)}`);
    checkLimit(`${key}: its length`, length, LIMITS.m);
    return nested({ ...grid, shape: list || length > 1 ? [length] : [] });
  };

  const [A, stack] = [arrays.get("A"), arrays.get("constraints")];
  if (!A) throw new InputError("it has no array A; save it as numpy.savez(file, A=…, constraints=…)");
  if (A.shape.length !== 2 || A.shape[0] !== A.shape[1])
    refuse("A", `expected an n × n array, found ${describeShape(A.shape)}`);
  const data: JsonObject = { objective: { A: nested(A), b: vector("b", true), c: vector("c", false) } };
  if (stack) {
    const n = A.shape[0];
    if (stack.shape.at(-1) !== n || stack.shape.at(-2) !== n)
      refuse("constraints", `expected m × ${n} × ${n}, found ${describeShape(stack.shape)}`);
    const shape = stack.shape.length === 2 ? [1, ...stack.shape] : stack.shape;
    checkLimit("constraints: m", shape[0], LIMITS.m);
    const rhs =
      arrays.get("rhs")?.re.length === 1 ? new Array(shape[0]).fill(vector("rhs", false)) : vector("rhs", true);
    const limits = rhs && (readList(rhs, "rhs", shape[0]) as Json[]);
    data.constraints = (nested({ ...stack, shape }) as Json[]).map((Ai, i) => ({ A: Ai, rhs: limits ? limits[i] : 1 }));
  } else if (arrays.has("rhs")) refuse("rhs", "there is no array named constraints for it to limit");
  for (const key of ["center", "box"]) if (arrays.has(key)) data[key] = vector(key, false);
  if ([...arrays.values()].some(isComplex)) data.field = "complex";
  return withFlags(data, "a problem in NumPy arrays", source);
}

export const npz: Format = { names: ["npz"], marked: ({ content }) => isZip(content), read };
