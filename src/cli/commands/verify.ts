import type { Command } from "commander";
import { InputError } from "../../errors.js";
import {
  domainFlag,
  formatFlag,
  htmlFlag,
  jsonFlag,
  numeric,
  type OutputFlags,
  type ReadFlags,
  senseFlag,
} from "../flags.js";
import { withProgress } from "../progress.js";

type Flags = OutputFlags &
  ReadFlags & { problem?: string; digits?: number; junit?: string; jobs?: number; page?: string };

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  if (flags.page !== undefined) await (await import("../page.js")).writePage(flags, paths);
  else if (paths.length === 0) command.error("error: missing required argument 'cert'");
  if (paths.length > 0) await verifyPaths(paths, flags);
}

async function verifyPaths(paths: string[], flags: Flags): Promise<void> {
  const { loadProblem, shown, writeOutput } = await import("../files.js");
  const { deliver, print, reserveOutputs, warn } = await import("../deliver.js");
  const { certificatesIn, verifyAll } = await import("../batch.js");
  const { batchJunit, batchResult, batchSummary } = await import("../../report/batch.js");
  const { errorEntry, readDigits, stopwatch, verifyFile } = await import("../verify-file.js");
  const { readInteger } = await import("../../problem/fields.js");
  const digits = readDigits(flags.digits);
  const jobs = flags.jobs === undefined ? undefined : readInteger(flags.jobs, "--jobs", 1, 1024);
  const files = certificatesIn(paths);
  const expected = flags.problem === undefined ? undefined : await loadProblem(flags.problem, flags);
  const single = paths.length === 1 && files[0] === paths[0];
  if (!single && flags.html !== undefined) throw new InputError("--html reports on one certificate; name just one");
  reserveOutputs(flags, [...files, ...(expected?.inputs ?? [])]);
  const writeJunit = async (entries: Parameters<typeof batchJunit>[0]): Promise<void> => {
    if (flags.junit !== undefined) await writeOutput(flags.junit, batchJunit(entries));
  };

  const options = { expected: expected?.problem, digits, jobs };
  if (single) {
    const [[file], seconds] = [files, stopwatch()];
    const verified = await withProgress((onProgress) => verifyFile(file, { ...options, onProgress })).catch(
      async (error: unknown) => {
        await writeJunit([{ ...errorEntry(file, error), seconds: seconds() }]);
        throw error;
      },
    );
    await writeJunit([{ file, ...verified.result, seconds: seconds() }]);
    // The reading speaks of the given problem, so it holds of the certificate only if they are the same.
    const same = verified.result.checks.some(({ name, status }) => name === "problem" && status === "proved");
    return deliver(flags, { ...verified, title: shown(file), reading: same ? expected?.file.reading : undefined });
  }
  const entries = await withProgress((onProgress) => verifyAll(files, { ...options, onProgress }));
  await writeJunit(entries);
  warn(entries.flatMap((entry) => ("warnings" in entry ? entry.warnings.map((text) => `${entry.file}: ${text}`) : [])));
  const result = batchResult(entries);
  print(flags, result, () => batchSummary(entries));
  const crashed = entries.some((entry) => entry.status === "error" && entry.bug);
  process.exitCode = crashed ? 3 : result.status === "proved" ? 0 : result.status === "error" ? 2 : 1;
}

export function verifyCommand(program: Command): void {
  program
    .command("verify")
    .description("check certificates")
    .argument("[cert...]", 'certificates, folders of them, or "-" for standard input')
    .option("--problem <problem>", "also prove that they are about this problem")
    .option("--digits <n>", "use decimal.js at this many digits in place of binary64", numeric)
    .option("--junit <file>", "write the verdicts as JUnit XML")
    .option("--jobs <n>", "the most threads to use (default: one for each core)", numeric)
    .option("--page <file>", "write the checker as one HTML file that works offline in a browser")
    .addOption(formatFlag())
    .addOption(senseFlag())
    .addOption(domainFlag())
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action(run);
}
