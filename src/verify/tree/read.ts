// Reads the shape of a tree (certificates/SPEC.md, "The tree"). Its words stay text until they are checked.
import { checkLimit, LIMITS } from "../../limits.js";
import {
  optional,
  readChoice,
  readInteger,
  readList,
  readNumber,
  readObject,
  readReals,
  readText,
  readTrue,
  refuse,
} from "../../problem/fields.js";
import type { LemmaData, NodeData, SplitData, TreeData } from "./data.js";

function readEach<T>(value: unknown, place: string, read: (item: unknown, place: string) => T): T[] | undefined {
  return optional(value, () => readList(value, place).map((item, k) => read(item, `${place}[${k}]`)));
}

function readDecimal(value: unknown, place: string): string | undefined {
  return optional(value, () => String(readNumber(value, place)));
}

function readLemma(value: unknown, place: string): LemmaData {
  const { form, squares, facts } = readObject(value, place, ["form", "squares", "facts"]);
  return {
    form: readText(form, `${place}.form`),
    squares: readEach(squares, `${place}.squares`, readText),
    facts: readText(facts, `${place}.facts`),
  };
}

function readSplit(value: unknown, place: string): SplitData {
  const { form, step } = readObject(value, place, ["form", "step"]);
  return { form: readText(form, `${place}.form`), step: readDecimal(step, `${place}.step`) };
}

function readChildren(value: unknown, place: string): [number, number] {
  const [a, b] = readList(value, place, 2).map((child) => readInteger(child, place, 0, Number.MAX_SAFE_INTEGER));
  return [a, b];
}

const NODE_KEYS = ["lemmas", "bound", "empty", "facts", "split", "children"];

function readNode(value: unknown, place: string): NodeData {
  const { lemmas, bound, empty, facts, split, children } = readObject(value, place, NODE_KEYS);
  if (bound !== undefined && empty !== undefined) refuse(place, 'give one of "bound" and "empty"');
  if ((facts === undefined) !== (bound === undefined && empty === undefined)) {
    refuse(place, '"facts" goes together with "bound" or "empty"');
  }
  if ((split === undefined) !== (children === undefined)) refuse(place, '"split" goes together with "children"');
  return {
    lemmas: readEach(lemmas, `${place}.lemmas`, readLemma),
    bound: readDecimal(bound, `${place}.bound`),
    empty: optional(empty, () => readTrue(empty, `${place}.empty`)),
    facts: optional(facts, () => readText(facts, `${place}.facts`)),
    split: optional(split, () => readSplit(split, `${place}.split`)),
    children: optional(children, () => readChildren(children, `${place}.children`)),
  };
}

function readSymmetry(value: unknown, place: string): TreeData["symmetry"] {
  const { kind, form } = readObject(value, place, ["kind", "form"]);
  return { kind: readChoice(kind, `${place}.kind`, ["sign", "phase"]), form: readText(form, `${place}.form`) };
}

/** n is the number of real coordinates. */
export function readTree(value: unknown, n: number): TreeData {
  const { center, cutoff, symmetry, nodes } = readObject(value, "tree", ["center", "cutoff", "symmetry", "nodes"]);
  const count = optional(nodes, () => readList(nodes, "tree.nodes").length);
  if (count === 0) refuse("tree.nodes", "it is empty; a tree has a root");
  checkLimit("tree.nodes: their number", count ?? 1, LIMITS.nodes);
  return {
    center: optional(center, () => readReals(center, "tree.center", n).map(String)),
    cutoff: readDecimal(cutoff, "tree.cutoff"),
    symmetry: optional(symmetry, () => readSymmetry(symmetry, "tree.symmetry")),
    nodes: readEach(nodes, "tree.nodes", readNode),
  };
}
