// Flags that several commands share.
import { InvalidArgumentError, Option } from "commander";

export interface OutputFlags {
  output?: string;
  json?: boolean;
  html?: string;
}

/** How to read a problem file. */
export interface ReadFlags {
  format?: string;
  sense?: "min" | "max";
  domain?: "binary" | "spin";
}

export interface OptimumFlags {
  optimal?: boolean;
  within?: string;
  nodeLimit?: number;
  timeLimit?: number;
  jobs?: number;
}

const FORMATS = "json, sdpa, graph, edges, dimacs, boxqp, biqmac, qubo, coo, matrix, lp, mps, qplib or npz";

export function numeric(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export const certificateFlag = (): Option => new Option("-o, --output <cert>", "write the certificate to this file");
export const jsonFlag = (): Option => new Option("--json", "print one JSON object, and nothing else");
export const htmlFlag = (): Option => new Option("--html <file>", "write a report with plots, as one page");
export const formatFlag = (): Option => new Option("--format <format>", `override the detected format: ${FORMATS}`);
export const seedFlag = (): Option =>
  new Option("--seed <s>", "seed the random choices (default: 1)").argParser(numeric);
export const senseFlag = (): Option =>
  new Option("--sense <sense>", "override the sense of the file's own objective").choices(["min", "max"]);
export const domainFlag = (): Option =>
  new Option("--domain <domain>", "the variables' values, where the file leaves them open").choices(["binary", "spin"]);

/** A flag that has a meaning only in a search for the optimum, and so asks for one. */
export const searchFlag = (flags: string, description: string): Option =>
  new Option(flags, description).implies({ optimal: true });

export const optimumFlags = (): Option[] => [
  new Option("--optimal", "branch until the optimum is proved"),
  searchFlag("--within <r>", "branch until optimumGap is at most this (default: 0 on a lattice, else 1e-4)"),
  searchFlag("--node-limit <n>", "branch, but solve no more nodes than this").argParser(numeric),
  new Option("--time-limit <seconds>", "stop then, and prove what has been reached").argParser(numeric),
  new Option("--jobs <n>", "the most threads for branching (default: one for each core)").argParser(numeric),
];
