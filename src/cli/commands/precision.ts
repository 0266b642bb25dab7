import { type Command, InvalidArgumentError, Option } from "commander";
import type { PrecisionOptions } from "../../api/precision.js";
import { at } from "../../errors.js";
import { formatFlag, htmlFlag, jsonFlag, numeric, type OutputFlags, seedFlag } from "../flags.js";
import { withProgress } from "../progress.js";

type Flags = OutputFlags & PrecisionOptions & { format?: string; csv?: boolean };

function digitList(text: string): number[] {
  if (!/^ *\d+ *(, *\d+ *)*$/.test(text)) throw new InvalidArgumentError("It must be a list such as 8,16,32,64.");
  return text.split(",").map(Number);
}

async function run(path: string, flags: Flags): Promise<void> {
  const { loadProblem, shown, writeOutput } = await import("../files.js");
  const { print, reserveOutputs, warn } = await import("../deliver.js");
  const { readPlan, studyPrecision } = await import("../../api/study/runs.js");
  const { precisionCsv, precisionSummary } = await import("../../report/precision.js");
  const { digits, seed, effort, timeLimit, output, html } = flags;
  const title = shown(path);
  const result = await withProgress(async (onProgress) => {
    const plan = readPlan({ digits, seed, effort, timeLimit, onProgress });
    const { file, problem, inputs } = await loadProblem(path, flags.format);
    reserveOutputs(flags, inputs);
    const study = at(title, () => studyPrecision(problem, plan));
    return { ...study, warnings: [...file.warnings, ...study.warnings] };
  });

  const text = (csv?: boolean): string => (csv ? precisionCsv(result) : precisionSummary(result, title));
  if (output !== undefined) {
    const json = /\.json$/i.test(output);
    await writeOutput(
      output,
      json ? `${JSON.stringify(result, null, 1)}\n` : text(flags.csv || /\.csv$/i.test(output)),
    );
  }
  if (html !== undefined) {
    const { precisionPage } = await import("../../report/html/precision.js");
    await writeOutput(html, precisionPage(result, title));
  }
  warn(result.warnings);
  if (flags.csv) for (const note of result.notes) process.stderr.write(`note: ${note}\n`);
  if (output !== "-") print(flags, result, () => text(flags.csv));
  process.exitCode = result.status === "proved" ? 0 : 1;
}

export function precisionCommand(program: Command): void {
  program
    .command("precision")
    .description("measure proved accuracy and cost against working precision")
    .argument("<problem>", 'the problem file, or "-" for standard input')
    .option("--digits <list>", "the working precisions (default: 8,16,32,64)", digitList)
    .option("-o, --output <file>", "also write the rows to this file: .csv, .json, or else the table")
    .addOption(new Option("--csv", "print CSV in place of the table").conflicts("json"))
    .addOption(seedFlag())
    .option("--effort <e>", "multiply the steps of the local search (default: 1)", numeric)
    .option("--time-limit <seconds>", "stop each run's search then, and prove what has been reached", numeric)
    .addOption(formatFlag())
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action(run);
}
