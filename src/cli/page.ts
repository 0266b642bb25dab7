// Hands out the checker that runs in a browser, which the build has made as one file.
import { readFileSync } from "node:fs";
import { printable } from "../report/text.js";
import { print, reserveOutputs } from "./deliver.js";
import type { OutputFlags } from "./flags.js";
import { isStandardOutput, writeOutput } from "./output-files.js";

/** `certificates` are the files that the same command goes on to verify. Without any, the page is its whole result. */
export async function writePage(
  flags: OutputFlags & { page?: string; problem?: string },
  certificates: string[],
): Promise<void> {
  const path = flags.page!;
  reserveOutputs(flags, [...certificates, ...(flags.problem === undefined ? [] : [flags.problem])]);
  await writeOutput(path, readFileSync(new URL("../page/checker.html", import.meta.url), "utf8"));
  if (certificates.length > 0 || isStandardOutput(path)) return;
  print(
    flags,
    { page: path },
    () => `The checker is in ${printable(path)}. Open it in a browser; it needs no network.\n`,
  );
}
