import type { Command } from "commander";
import type { Source } from "../../api/merge.js";
import { certificateFlag, htmlFlag, jsonFlag, type OutputFlags } from "../flags.js";

async function run(paths: string[], flags: OutputFlags): Promise<void> {
  const { loadText, shown } = await import("../files.js");
  const { deliver, reserveOutputs } = await import("../deliver.js");
  const { mergeSources } = await import("../../api/merge.js");
  const { withHelpers } = await import("../tree-threads.js");
  reserveOutputs(flags, paths);
  const sources: Source[] = [];
  for (const path of paths) sources.push({ name: shown(path), certificate: await loadText(path) });
  const merged = mergeSources(sources, (problem, tree, check) => withHelpers(problem, tree, {}, check));
  await deliver(flags, { ...merged, title: "the merged certificate" });
}

export function mergeCommand(program: Command): void {
  program
    .command("merge")
    .description("join certificates of one problem: the best point, and the most finished tree")
    .argument("<cert...>", "the certificates, such as those of the shards of a search")
    .addOption(certificateFlag())
    .addOption(jsonFlag())
    .addOption(htmlFlag())
    .action(run);
}
