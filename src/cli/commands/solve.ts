import type { Command } from "commander";
import type { SolveOptions } from "../../api/options.js";
import { at } from "../../errors.js";
import { certificateFlag, domainFlag, formatFlag, htmlFlag, jsonFlag, numeric, optimumFlags } from "../flags.js";
import { type OutputFlags, type ReadFlags, searchFlag, seedFlag, senseFlag } from "../flags.js";
import { type CommandHooks, interruptible } from "../interrupt.js";
import { withProgress } from "../progress.js";

type Flags = OutputFlags & ReadFlags & Omit<SolveOptions, "within" | "resume"> & { within?: string; resume?: string };

async function run(path: string, flags: Flags, hooks: CommandHooks): Promise<void> {
  const [{ loadProblem, loadText, shown }, { deliver, reserveOutputs }, { readSettings }] = await Promise.all([
    import("../files.js"),
    import("../deliver.js"),
    import("../../api/options.js"),
  ]);
  const { gap, digits, seed, effort, optimal, within, nodeLimit, timeLimit, jobs, shard } = flags;
  const outcome = await withProgress(async (onProgress) => {
    const resume = flags.resume === undefined ? undefined : await loadText(flags.resume);
    const options = { gap, digits, seed, effort, optimal, within, nodeLimit, timeLimit, jobs, resume, shard };
    const settings = readSettings({ ...options, onProgress }, hooks);
    const { file, problem, inputs } = await loadProblem(path, flags);
    reserveOutputs(flags, inputs);
    // The new certificate holds all that the resumed one does, and may replace it. A report may not.
    if (flags.resume !== undefined) reserveOutputs({ html: flags.html }, [flags.resume]);
    const solve =
      optimal || problem.model
        ? (await import("../../api/solve.js")).solveProblem
        : (await import("../../api/paper-class.js")).solveInClass;
    const solved = at(shown(path), () => solve(problem, settings));
    solved.result.warnings.unshift(...file.warnings);
    return { ...solved, reading: file.reading };
  }, hooks.terminal);
  await deliver(flags, { ...outcome, title: shown(path) });
}

export function solveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("find a point and a bound, and prove both; with --optimal, prove the optimum")
    .argument("<problem>", 'the problem file, or "-" for standard input')
    .addOption(certificateFlag());
  for (const flag of optimumFlags()) command.addOption(flag);
  command
    .addOption(searchFlag("--resume <cert>", "go on from this certificate's open leaves; it may be the output too"))
    .option("--shard <i/N>", "with --resume: work only on the i-th of N shares of the open leaves")
    .option("--gap <gap>", "the relative duality gap to prove (default: 1e-7)")
    .option("--digits <n>", "fix the working precision, and prove the best gap that it allows", numeric)
    .addOption(seedFlag())
    .option("--effort <e>", "multiply the steps of the local search (default: 1)", numeric)
    .addOption(formatFlag())
    .addOption(senseFlag())
    .addOption(domainFlag())
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action((path: string, flags: Flags) => interruptible(flags, (hooks) => run(path, flags, hooks)));
}
