// A list of edges as networkx writes it: no header, any labels, and then nothing, a weight, or a Python dict.
import { at, InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { type Row, rowsOf } from "../../text/cells.js";
import { failAt, isNumber, parseNumber } from "../../text/scanner.js";
import type { Format, Reading, Source } from "../format.js";
import { cutProblem, withoutMirrors } from "./cut.js";

const DICT = /^[^\s#%"*{][^{\n]{2,400} \{(?:\}|'\w+': .*\})[ \t\r]*$/m;
/** Under these headings, a line with two numbers may be the header of another format. */
const HEADED =
  /^(?=.*\bsource"? ?[,;\t] ?"?target\b|.*\btarget"?[,;\t] ?"?source\b)[\w",;\t ]+\r?\n(?!\W?\d+\W+\d+[",; \t\r]*\n)/im;
const WEIGHT = /[{ ]['"]weight['"]: *(?:(?:np|numpy)\.\w+\()?'?([^,)}']*)/;
/** A grid's vertices are tuples, such as (0, 1). */
const WORD = /\([^()]{0,200}\)|[^\s,;]+/g;
/** What spreadsheets, pandas and Gephi call the columns. */
const HEADINGS = [
  /^(?:source|from|src|node_?[1a]|vertex_?1|tail)$/i,
  /^(?:target|to|dst|dest|node_?[2b]|vertex_?2|head)$/i,
  /^weights?$/i,
];

/** A line that Python printed, as two labels and a weight. */
function printedRow({ line, cells: [text] }: Row, warnings: Set<string>): Row {
  const start = text.indexOf("{");
  if (start < 0) return { line, cells: text.match(WORD) ?? [] };
  if (!text.endsWith("}")) failAt(line, "the dict is not closed; the file may be cut short");
  const weight = WEIGHT.exec(text.slice(start))?.[1];
  if (weight === undefined && text.length > start + 2) warnings.add("an edge whose dict has no 'weight' counts as 1");
  return { line, cells: [...(text.slice(0, start).match(WORD) ?? []), weight ?? "1"] };
}

function edgeRows({ text, codecs }: Source, warnings: Set<string>): Row[] {
  // An accent may be a character of its own in one line and not in another.
  const bare = text.normalize().replace(/[ \t]#[^{}\n]*$/gm, "");
  // With a line end for the delimiter and no quotes, each line is one cell.
  if (/[{(]/.test(bare.replace(/^[#%].*|"[^"\n]*"/gm, ""))) {
    return rowsOf(bare.replaceAll('"', "'"), codecs, "\n").map((row) => printedRow(row, warnings));
  }
  const last = bare.trimEnd().slice(bare.trimEnd().lastIndexOf("\n") + 1);
  const words = /[a-z]/i.test(last) && !last.includes(";");
  return rowsOf(bare, codecs, words ? ([",", "\t"].find((mark) => last.includes(mark)) ?? " ") : undefined);
}

/** The rows below the usual headings, with the columns that those name. Undefined if there are none. */
function underHeadings(rows: readonly Row[], warnings: Set<string>): Row[] | undefined {
  const placesIn = ({ cells }: Row): number[] => HEADINGS.map((name) => cells.findIndex((cell) => name.test(cell)));
  const start = rows.slice(0, 5).findIndex((row) => !placesIn(row).slice(0, 2).includes(-1));
  if (start < 0) return undefined;
  const [heading, [i, j, w]] = [rows[start].cells, placesIn(rows[start])];
  const third = heading.length === 3 && i + j === 1 && isNumber(rows.at(-1)?.cells[2] ?? "");
  const places = w >= 0 ? [i, j, w] : third ? [i, j, 2] : [i, j];
  if (w < 0 && heading.length > 2) {
    warnings.add(`no column is called weight, so ${third ? "the third is taken for it" : "each edge counts as 1"}`);
  }
  return rows.slice(start + 1).map(({ line, cells }) => {
    if (cells.length > heading.length) failAt(line, `it has more cells than the headings on line ${rows[start].line}`);
    return { line, cells: places.map((k) => cells[k] ?? "") };
  });
}

/** Any other heading has a word above the weights, and names no vertex. So an edge with a bad weight is none. */
function withoutHeading(rows: Row[]): Row[] {
  const [i, j, w] = rows.length > 1 ? rows[0].cells : [];
  const isVertex = (label: string): boolean =>
    isNumber(label) || rows.some(({ cells }, k) => k > 0 && cells.includes(label));
  return /^[a-z_]+$/i.test(w ?? "") && !isNumber(w) && !isVertex(i) && !isVertex(j) ? rows.slice(1) : rows;
}

/** Labels that are all numbers are put in order, so that x[k] is vertex k. Others stay as they first appear. */
function labelsOf(rows: readonly Row[], warnings: Set<string>): string[] {
  const labels = [...new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)))];
  checkLimit("the number of vertices", labels.length, LIMITS.n);
  const words = labels.filter((label) => !Number.isFinite(Number(label)));
  if (words.length === 0) return labels.sort((a, b) => Number(a) - Number(b));
  if (words.length < labels.length && words.every((word) => rows[0].cells.includes(word))) {
    warnings.add(`line ${rows[0].line} is read as an edge; if it is a heading, start it with #`);
  }
  return labels;
}

function read(source: Source): Reading {
  const warnings = new Set<string>();
  const all = edgeRows(source, warnings);
  const rows = underHeadings(all, warnings) ?? withoutHeading(all);
  if (rows.length === 0) throw new InputError("it lists no edge");
  const width = rows[0].cells.length;
  const weights = rows.map(({ line, cells }) => {
    if (cells.length < 2 || cells.length > 3 || cells.includes("")) failAt(line, "an edge is two labels and a weight");
    if (cells.length !== width) {
      const remedy = "give every edge a weight, or none; the file may be cut short, or have a header";
      failAt(line, `it has ${cells.length} words, but line ${rows[0].line} has ${width}; ${remedy}`);
    }
    return width === 2 ? Dec.ONE : at(`line ${line}`, () => parseNumber(cells[2]));
  });
  const labels = labelsOf(rows, warnings);
  const places = new Map(labels.map((label, j) => [label, j]));
  const ends = rows.flatMap(({ cells }) => [places.get(cells[0]) as number, places.get(cells[1]) as number]);
  if (source.format === undefined) {
    const [n, m] = rows[0].cells.map(Number);
    if (width === 2 && m === rows.length - 1 && labels.every((label) => Number(label) >= 1 && Number(label) <= n)) {
      warnings.add(`"${n} ${m}" is read as an edge; if it counts the vertices and the edges, give --format graph`);
    }
    if (width === 3 && rows.some(({ cells }) => cells[0] === cells[1])) {
      warnings.add("its loops count for nothing in a cut; if they are linear terms, give --format coo and --domain");
    }
  }
  const graph = withoutMirrors({ n: labels.length, ends, weights, labels, warnings: [...warnings] });
  return cutProblem(graph, "a list of edges", source.sense);
}

export const edges: Format = {
  names: ["edges", "edgelist", "weighted_edgelist", "el"],
  hasNames: true,
  marked: ({ head }) => DICT.test(head.slice(0, 10_000)) || HEADED.test(head.slice(0, 500)),
  read,
};
