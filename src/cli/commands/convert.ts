import type { Command } from "commander";
import type { Target } from "../../api/convert.js";
import { at, InputError } from "../../errors.js";
import { domainFlag, formatFlag, jsonFlag, type OutputFlags, type ReadFlags, senseFlag } from "../flags.js";

type Flags = OutputFlags & ReadFlags & { output: string; to?: Target };

const ENDINGS: Record<Target, RegExp> = {
  json: /\.json$|^-$/i,
  sdpa: /\.(dat-s|sdpa)$/i,
  lp: /\.lp$/i,
  mps: /\.mps$/i,
  qplib: /\.qplib$/i,
};
const TARGETS = Object.keys(ENDINGS) as Target[];

function targetOf({ output, to }: Flags): Target {
  const target = to ?? TARGETS.find((format) => ENDINGS[format].test(output));
  if (target) return target;
  throw new InputError(`${output}: its name must end in .json or .dat-s, or in .lp, .mps or .qplib; or give --to`);
}

async function run(path: string, flags: Flags): Promise<void> {
  const { loadProblem, shown, writeOutput } = await import("../files.js");
  const { print, reserveOutputs, warn } = await import("../deliver.js");
  const { convertProblem } = await import("../../api/convert.js");
  const format = targetOf(flags);
  const { file, problem, inputs } = await loadProblem(path, flags);
  reserveOutputs(flags, inputs);
  const written = at(shown(path), () => convertProblem(problem, format));
  await writeOutput(flags.output, written.text);
  const warnings = [...file.warnings, ...problem.warnings, ...written.warnings];
  warn(warnings);
  print(flags, { status: "converted", output: flags.output, format, reading: file.reading, warnings }, () => "");
}

export function convertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("write the problem as .json, .lp, .mps or .qplib, or its relaxation as .dat-s")
    .argument("<problem>", 'the problem file, or "-" for standard input')
    .requiredOption("-o, --output <file>", 'the file to write, or "-" for standard output');
  command
    .addOption(command.createOption("--to <format>", "the format to write, if the name does not tell").choices(TARGETS))
    .addOption(formatFlag())
    .addOption(senseFlag())
    .addOption(domainFlag())
    .addOption(jsonFlag())
    .action(run);
}
