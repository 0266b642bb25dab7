// The formats of problem files. A file that bears the marks of two is in the earlier.
import { boxqp } from "./boxqp.js";
import type { Format } from "./format.js";
import { dimacs } from "./graph/dimacs.js";
import { edges } from "./graph/edges.js";
import { graph } from "./graph/rudy.js";
import { json } from "./json.js";
import { lp } from "./lp/read.js";
import { mps } from "./mps/read.js";
import { npz } from "./npz.js";
import { qplib } from "./qplib/read.js";
import { biqmac } from "./qubo/biqmac.js";
import { coo } from "./qubo/coo.js";
import { matrix } from "./qubo/matrix.js";
import { qubo } from "./qubo/qbsolv.js";
import { sdpa } from "./sdpa/read.js";

export const FORMATS: readonly Format[] = [
  npz,
  json,
  matrix,
  mps,
  lp,
  qplib,
  qubo,
  dimacs,
  biqmac,
  coo,
  edges,
  graph,
  boxqp,
  sdpa,
];

/** The format that has this name, or this extension. */
export function formatNamed(name: string): Format | undefined {
  const word = name.toLowerCase().replace(/^\./, "");
  return FORMATS.find(({ names }) => names.includes(word));
}

export const PROBLEM_FORMATS: readonly string[] = FORMATS.map(({ names }) => names[0]).sort();
