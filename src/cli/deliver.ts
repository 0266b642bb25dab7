// How a command's result reaches the user: files first, then warnings, then the summary or JSON, and the exit code.
import { InputError } from "../errors.js";
import { summary } from "../report/terminal.js";
import { printable } from "../report/text.js";
import type { History } from "../report/tree-shape.js";
import type { Context } from "../verify/context.js";
import type { VerifyResult } from "../verify/data.js";
import { certificateText } from "../witness/written.js";
import type { OutputFlags } from "./flags.js";
import { checkOutputs, isStandardOutput, writeOutput } from "./output-files.js";

type FileFlags = OutputFlags & { junit?: string; page?: string };

const outputsOf = ({ output, html, junit, page }: FileFlags): (string | undefined)[] => [output, html, junit, page];

/** Refuses, before any long work, outputs that could not be written or would overwrite an input. */
export function reserveOutputs(flags: FileFlags, inputs: string[]): void {
  const outputs = outputsOf(flags);
  if (flags.json && outputs.some(isStandardOutput))
    throw new InputError("--json takes standard output, so no file can go there");
  checkOutputs(outputs, inputs);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
}

/** Prints the JSON or the text. The text yields standard output to a file that is written there. */
export function print(flags: FileFlags, json: object, text: () => string): void {
  if (flags.json) process.stdout.write(`${JSON.stringify(json)}\n`);
  else (outputsOf(flags).some(isStandardOutput) ? process.stderr : process.stdout).write(text());
}

export interface Outcome {
  readonly result: VerifyResult;
  /** What the checker worked on. */
  readonly context: Context;
  readonly certificate?: object;
  /** Names the problem, if it has no name of its own. */
  readonly title: string;
  /** How the file was read, such as "the maximum cut of a graph". */
  readonly reading?: string;
  /** The course of a search, for the page's plot. */
  readonly history?: History;
  /** Further blocks of lines for the summary. */
  readonly sections?: string[][];
}

export async function deliver(flags: OutputFlags, outcome: Outcome): Promise<void> {
  const { result, certificate, title, sections, reading } = outcome;
  const output = certificate && flags.output;
  if (output !== undefined) await writeOutput(output, certificateText(certificate!));
  else if (flags.output !== undefined) warn([`${flags.output} is not written, since there is nothing to certify`]);
  if (flags.html !== undefined) {
    const { answerPage } = await import("../report/html/answer.js");
    await writeOutput(flags.html, answerPage(outcome, title));
  }
  warn(result.warnings);
  const written = output && !isStandardOutput(output) ? `\nThe certificate is in ${printable(output)}.\n` : "";
  print(flags, result, () => summary(result, title, sections, { problem: outcome.context.problem, reading }) + written);
  process.exitCode = result.status === "proved" ? 0 : 1;
}
