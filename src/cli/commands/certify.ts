import type { Command } from "commander";
import type { CertifyOptions } from "../../api/certify.js";
import { at } from "../../errors.js";
import { certificateFlag, formatFlag, htmlFlag, jsonFlag, type OutputFlags, seedFlag } from "../flags.js";
import { withProgress } from "../progress.js";

type Flags = OutputFlags & CertifyOptions & { format?: string; solutionFormat?: string };

async function run(path: string, solutions: string[], flags: Flags): Promise<void> {
  const { loadProblem, loadSolutions, shown } = await import("../files.js");
  const { deliver, reserveOutputs } = await import("../deliver.js");
  const { certifyGiven, readCertifySettings } = await import("../../api/certify.js");
  const { givenSections } = await import("../../report/given.js");
  const { tolerance, maxGap, seed } = flags;
  const certified = await withProgress(async (onProgress) => {
    const settings = readCertifySettings({ tolerance, maxGap, seed, onProgress });
    const { file, problem, inputs } = await loadProblem(path, flags.format);
    reserveOutputs(flags, [...inputs, ...solutions]);
    const given = await loadSolutions(solutions, file, problem, flags.solutionFormat);
    given.warnings.unshift(...file.warnings);
    return at(shown(path), () => certifyGiven(problem, given, settings));
  });
  await deliver(flags, { ...certified, title: shown(path), sections: givenSections(certified.result) });
}

export function certifyCommand(program: Command): void {
  program
    .command("certify")
    .description("judge and prove an answer made elsewhere")
    .argument("<problem>", "the problem file")
    .argument("<solution...>", "files that hold any of x, y, X and V")
    .addOption(certificateFlag())
    .option("--tolerance <t>", "accept an x that exceeds a limit by at most this share of it (default: 0)")
    .option("--max-gap <gap>", "fail if the bound and the relaxation are further apart; it does not judge x")
    .addOption(seedFlag())
    .addOption(formatFlag())
    .option("--solution-format <format>", "override the solutions' detected format: csdp, sdpa-out, sol or table")
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action(run);
}
