import type { Command } from "commander";
import type { CertifyOptions } from "../../api/certify.js";
import { at } from "../../errors.js";
import { certificateFlag, domainFlag, formatFlag, htmlFlag, jsonFlag, optimumFlags } from "../flags.js";
import { type OutputFlags, type ReadFlags, searchFlag, seedFlag, senseFlag } from "../flags.js";
import { type CommandHooks, interruptible } from "../interrupt.js";
import { withProgress } from "../progress.js";

type Flags = OutputFlags &
  ReadFlags &
  Omit<CertifyOptions, "within" | "resume"> & {
    within?: string;
    resume?: string;
    solutionFormat?: string;
    junit?: string;
  };

async function run(path: string, solutions: string[], flags: Flags, hooks: CommandHooks): Promise<void> {
  const { loadProblem, loadSolutions, loadText, shown, writeOutput } = await import("../files.js");
  const { deliver, reserveOutputs } = await import("../deliver.js");
  const { certifyGiven, readCertifySettings } = await import("../../api/certify.js");
  const { givenJunit, givenSections } = await import("../../report/given.js");
  const { tolerance, maxGap, seed, optimal, within, nodeLimit, timeLimit, jobs, junit, html } = flags;
  const start = Date.now();
  const writeJunit = async (outcome: Parameters<typeof givenJunit>[1]): Promise<void> => {
    const name = [path, ...solutions].map(shown).join(" ");
    if (junit !== undefined) await writeOutput(junit, givenJunit(name, outcome, (Date.now() - start) / 1000));
  };
  const failed = async (error: Error): Promise<never> => {
    await writeJunit(error);
    throw error;
  };
  // The new certificate holds all that the resumed one does, and may replace it. A report may not.
  reserveOutputs({ html, junit }, [path, ...solutions, ...(flags.resume === undefined ? [] : [flags.resume])]);
  const { file, problem, inputs } = await loadProblem(path, flags).catch(failed);
  reserveOutputs(flags, [...inputs, ...solutions]);
  const certified = await withProgress(async (onProgress) => {
    const resume = flags.resume === undefined ? undefined : await loadText(flags.resume);
    const options = { tolerance, maxGap, seed, optimal, within, nodeLimit, timeLimit, jobs, resume, onProgress };
    const settings = readCertifySettings(options, hooks);
    const given = await loadSolutions(solutions, file, problem, flags.solutionFormat);
    given.warnings.unshift(...file.warnings);
    return at(shown(path), () => certifyGiven(problem, given, settings));
  }, hooks.terminal).catch(failed);
  const { result } = certified;
  await writeJunit(result);
  const certificate = result.checks.length > 0 ? certified.certificate : undefined;
  const about = { title: shown(path), reading: file.reading, sections: givenSections(result) };
  await deliver(flags, { ...certified, certificate, ...about });
}

export function certifyCommand(program: Command): void {
  const command = program
    .command("certify")
    .description("judge and prove an answer made elsewhere; with --optimal, prove it optimal or find a better one")
    .argument("<problem>", "the problem file")
    .argument("<solution...>", "a solver's or a sampler's file, or files that hold any of x, y, X and V")
    .addOption(certificateFlag())
    .option(
      "--tolerance <t>",
      "accept an x that misses a row, bound or domain by this, or a limit by this share (default: 0)",
    )
    .option("--max-gap <gap>", "fail if the bound and the relaxation are further apart");
  for (const flag of optimumFlags()) command.addOption(flag);
  command
    .addOption(searchFlag("--resume <cert>", "go on from this certificate's open leaves; it may be the output too"))
    .addOption(seedFlag())
    .addOption(formatFlag())
    .addOption(senseFlag())
    .addOption(domainFlag())
    .option(
      "--solution-format <format>",
      "override the solutions' detected format, such as highs, cbc, qiskit or table",
    )
    .option("--junit <file>", "write the verdict as JUnit XML")
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action((path: string, solutions: string[], flags: Flags) =>
      interruptible(flags, (hooks) => run(path, solutions, flags, hooks)),
    );
}
