import type { Command } from "commander";
import { at, InputError } from "../../errors.js";
import { formatFlag, jsonFlag, type OutputFlags } from "../flags.js";

type Flags = OutputFlags & { output: string; format?: string; to?: "json" | "sdpa" };

function targetOf({ output, to }: Flags): "json" | "sdpa" {
  if (to) return to;
  if (/\.(dat-s|sdpa)$/i.test(output)) return "sdpa";
  if (/\.json$/i.test(output) || output === "-") return "json";
  throw new InputError(`${output}: its name must end in .json or .dat-s; or say which with --to json or --to sdpa`);
}

async function run(path: string, flags: Flags): Promise<void> {
  const { loadProblem, shown, writeOutput } = await import("../files.js");
  const { print, reserveOutputs, warn } = await import("../deliver.js");
  const { convertProblem } = await import("../../api/convert.js");
  const format = targetOf(flags);
  const { file, problem, inputs } = await loadProblem(path, flags.format);
  reserveOutputs(flags, inputs);
  await writeOutput(
    flags.output,
    at(shown(path), () => convertProblem(problem, format)),
  );
  const warnings = [...file.warnings, ...problem.warnings];
  warn(warnings);
  print(flags, { status: "converted", output: flags.output, format, warnings }, () => "");
}

export function convertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("write the problem as .json, or its relaxation as .dat-s")
    .argument("<problem>", 'the problem file, or "-" for standard input')
    .requiredOption("-o, --output <file>", 'the file to write, or "-" for standard output');
  command
    .addOption(
      command.createOption("--to <format>", "the format to write, if the name does not tell").choices(["json", "sdpa"]),
    )
    .addOption(formatFlag())
    .addOption(jsonFlag())
    .action(run);
}
