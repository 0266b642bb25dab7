import { type Command, Option } from "commander";
import type { CheckOptions } from "../../../properties/check.js";
import { ALL_FAMILIES, FAMILIES, type Family } from "../../../properties/generators/recipe.js";
import { InputError } from "../../errors.js";
import type { ProblemFormat } from "../check-solver.js";
import { jsonFlag, numeric } from "../flags.js";
import { withProgress } from "../progress.js";

type Flags = Omit<CheckOptions, "solver" | "families"> & {
  families?: string;
  problemFormat?: ProblemFormat;
  junit?: string;
  save?: string;
  json?: boolean;
};

/** A solver that reads JSON or SDPA's format gets models only if their families are named. */
function familyList(text: string, takesModels: boolean): readonly Family[] {
  if (text === "all") return takesModels ? ALL_FAMILIES : FAMILIES;
  return text.split(",").map((name) => name.trim() as Family);
}

/** The flags that are set, as they are typed. */
function wordsOf(flags: object): string[] {
  return Object.entries(flags).flatMap(([key, value]) =>
    value === undefined ? [] : [`--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`, String(value)],
  );
}

async function run(command: string[], flags: Flags): Promise<void> {
  const { readSuite, runSuite } = await import("../../../properties/check.js");
  const { checkJunit, checkSummary } = await import("../check-report.js");
  const { commandLine } = await import("../check-shell.js");
  const { reserveFolder, save } = await import("../check-save.js");
  const { askCommand } = await import("../check-solver.js");
  const { print, reserveOutputs } = await import("../deliver.js");
  const { writeOutput } = await import("../output-files.js");
  const { problemFormat, junit, save: folder, json, ...typed } = flags;
  const [foreign, format] = [command.length > 0, problemFormat ?? "json"];
  // An unset variable in a script must not pass on quadcert's own merits.
  if (command[0] === "" || (!foreign && (problemFormat || process.argv.at(-1) === "--"))) {
    throw new InputError("there is no solver to test; put its command after --");
  }
  const takesModels = !foreign || format === "lp" || format === "mps";
  const options = {
    ...typed,
    families: typed.families === undefined ? undefined : familyList(typed.families, takesModels),
  };
  const times = new Map<string, number>();
  const result = await withProgress((onProgress) => {
    const suite = readSuite(
      { ...options, onProgress },
      foreign ? (limit) => askCommand(command, format, limit) : undefined,
    );
    if (folder !== undefined) reserveFolder(folder);
    reserveOutputs(flags, command);
    return runSuite({ ...suite, plan: { ...suite.plan, times } });
  });

  const again = wordsOf({ ...options, seed: result.seed, problemFormat });
  const replay = commandLine(["npx", "quadcert", "check", ...again, ...(foreign ? ["--", ...command] : [])]);
  const saved = folder === undefined ? [] : await save(result, folder, format);
  if (junit !== undefined) await writeOutput(junit, checkJunit(result, replay, times));
  print({ json, junit }, { ...result, replay }, () => checkSummary(result, replay, saved));
  process.exitCode = result.status === "passed" ? 0 : 1;
}

export function checkCommand(program: Command): void {
  program
    .command("check")
    .description("run the property suite on this solver, or on another")
    .usage("[options] [-- command...]")
    .argument("[command...]", "the solver to test, in which {problem} and {solution} stand for two files")
    .option("--runs <n>", "the number of problems (default: 100)", numeric)
    .option("--seed <s>", "seed the problems (default: a fresh seed)", numeric)
    .option("--tolerance <t>", "accept an answer that is off by this share (default: 1e-6)")
    .option("--time-limit <seconds>", "for each problem (default: 10, and 120 for this solver)", numeric)
    .option("--families <list>", `"all", or some of ${ALL_FAMILIES.join(", ")}`)
    .option("--max-variables <n>", "the most variables in a problem (default: 14)", numeric)
    .option("--max-constraints <m>", "the most constraints beside a box (default: 80)", numeric)
    .addOption(
      new Option("--problem-format <format>", "what the command is given (default: json)").choices([
        "json",
        "sdpa",
        "lp",
        "mps",
      ]),
    )
    .option("--junit <file>", "write the verdicts as JUnit XML")
    .option("--save <folder>", "keep each shrunk counterexample there")
    .addOption(jsonFlag())
    .action(run);
}
