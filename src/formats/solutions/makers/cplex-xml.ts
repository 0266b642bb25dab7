// CPLEX's solution file. It stands apart from cplex.ts so that the library, which reads no files, loads no XML.
import type { TextFormat } from "../format.js";
import { readXml } from "../xml.js";
import { readCplex } from "./cplex.js";

export const cplex: TextFormat = {
  names: ["cplex", "xml"],
  recognises: ({ head }) => /^\s*<(?:\?xml|!|CPLEXSolution)/.test(head),
  read: ({ text, codecs }, answer) => readCplex(readXml(text, codecs), answer),
};
