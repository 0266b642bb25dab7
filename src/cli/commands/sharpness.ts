import { type Command, InvalidArgumentError } from "commander";
import { certificateFlag, htmlFlag, jsonFlag, numeric, type OutputFlags } from "../flags.js";
import { withProgress } from "../progress.js";

/** Radians, as a number or as a multiple of π such as 3pi/16. */
function angle(text: string): number {
  const [, times, over] = /^([\d.]*)\*?(?:pi|π)(?:\/([\d.]+))?$/i.exec(text) ?? [];
  const phi = times === undefined ? Number(text) : (Number(times || 1) * Math.PI) / Number(over ?? 1);
  if (!Number.isFinite(phi)) throw new InvalidArgumentError("It must be an angle in radians, such as 0.6 or 3pi/16.");
  return phi;
}

async function run(flags: OutputFlags & { n: number; phi?: number }): Promise<void> {
  const { deliver, reserveOutputs } = await import("../deliver.js");
  const { proveSharpness } = await import("../../api/sharpness.js");
  reserveOutputs(flags, []);
  const proved = await withProgress((onProgress) => proveSharpness({ n: flags.n, phi: flags.phi, onProgress }));
  await deliver(flags, { ...proved, title: "sharpness" });
}

export function sharpnessCommand(program: Command): void {
  program
    .command("sharpness")
    .description("build the instance on which the relaxation is far off, and prove how far")
    .requiredOption("--n <n>", "the number of variables", numeric)
    .option("--phi <angle>", "the least angle between two directions, in radians (default: 3pi/16)", angle)
    .addOption(certificateFlag())
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action(run);
}
