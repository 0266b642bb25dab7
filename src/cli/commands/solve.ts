import type { Command } from "commander";
import type { SolveOptions } from "../../api/options.js";
import { at } from "../../errors.js";
import { certificateFlag, formatFlag, htmlFlag, jsonFlag, numeric, type OutputFlags, seedFlag } from "../flags.js";
import { withProgress } from "../progress.js";

async function run(path: string, flags: OutputFlags & SolveOptions & { format?: string }): Promise<void> {
  const [{ loadProblem, shown }, { deliver, reserveOutputs }, { readSettings }, { solveProblem }] = await Promise.all([
    import("../files.js"),
    import("../deliver.js"),
    import("../../api/options.js"),
    import("../../api/solve.js"),
  ]);
  const { gap, digits, seed, effort, timeLimit } = flags;
  const solved = await withProgress(async (onProgress) => {
    const settings = readSettings({ gap, digits, seed, effort, timeLimit, onProgress });
    const { file, problem, inputs } = await loadProblem(path, flags.format);
    reserveOutputs(flags, inputs);
    const outcome = at(shown(path), () => solveProblem(problem, settings));
    outcome.result.warnings.unshift(...file.warnings);
    return outcome;
  });
  await deliver(flags, { ...solved, title: shown(path) });
}

export function solveCommand(program: Command): void {
  program
    .command("solve")
    .description("relax, round, improve, and prove the answer")
    .argument("<problem>", 'the problem file, or "-" for standard input')
    .addOption(certificateFlag())
    .option("--gap <gap>", "the relative duality gap to prove (default: 1e-7)")
    .option("--digits <n>", "fix the working precision, and prove the best gap that it allows", numeric)
    .addOption(seedFlag())
    .option("--effort <e>", "multiply the steps of the local search (default: 1)", numeric)
    .option("--time-limit <seconds>", "stop searching then, and prove what has been reached", numeric)
    .addOption(formatFlag())
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action(run);
}
