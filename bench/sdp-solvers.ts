// CSDP, SDPA and DSDP, as the benchmarks run them.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMMAND, installed } from "./processes.js";

/** SDPA's defaults, with nothing printed. */
const SDPA_PARAMETERS = "100 1e-7 1e2 2 -1e5 1e5 0.1 0.2 0.9 1e-7 NOPRINT NOPRINT NOPRINT %+10.16e";

/** Each installed peer's name and command, to be run in `folder`. None is asked to write its solution. */
export function installedPeers(folder: string): [name: string, command: (file: string) => string[]][] {
  writeFileSync(join(folder, "sdpa.param"), `${SDPA_PARAMETERS.replaceAll(" ", "\n")}\n`);
  return Object.entries({
    CSDP: (file: string) => ["csdp", file],
    SDPA: (file: string) => ["sdpa", "-ds", file, "-o", "/dev/null", "-p", "sdpa.param"],
    DSDP: (file: string) => ["dsdp5", file],
  }).filter(([, command]) => installed(command("")[0]));
}

/** The problem as a peer reads it, from within `folder`. */
export function asSdpa(file: string, folder: string): string {
  if (file.endsWith(".dat-s")) return file;
  execFileSync(process.execPath, [COMMAND, "convert", file, "-o", join(folder, "converted.dat-s")], {
    stdio: "ignore",
  });
  return "converted.dat-s";
}
