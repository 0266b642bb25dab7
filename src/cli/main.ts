#!/usr/bin/env node
// The command. Each file in commands/ declares its flags, and loads the library only when it runs.
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { InputError } from "../errors.js";
import { printable } from "../report/text.js";
import { certifyCommand } from "./commands/certify.js";
import { checkCommand } from "./commands/check.js";
import { convertCommand } from "./commands/convert.js";
import { mergeCommand } from "./commands/merge.js";
import { precisionCommand } from "./commands/precision.js";
import { sharpnessCommand } from "./commands/sharpness.js";
import { solveCommand } from "./commands/solve.js";
import { verifyCommand } from "./commands/verify.js";

const EXIT_CODES = `
Exit codes:
  0  every claim is proved
  1  a claim is refuted or undecided, or a property failed
  2  bad input or usage
  3  a bug in quadcert`;

function fail(code: 2 | 3, message: string, shown?: string): void {
  const flags = process.argv.slice(2, process.argv.includes("--") ? process.argv.indexOf("--") : undefined);
  if (flags.includes("--json")) process.stdout.write(`${JSON.stringify({ status: "error", message })}\n`);
  if (shown) process.stderr.write(`quadcert: ${shown}\n`);
  process.exitCode = code;
}

// A reader that closes the pipe early, as `head` does, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || (process.exitCode = 2));
}

const program = new Command("quadcert")
  .description("Solve quadratic problems, and prove how good the answer is.")
  .version((createRequire(import.meta.url)("quadcert/package.json") as { version: string }).version)
  .showHelpAfterError("(--help lists the commands and their flags)")
  .addHelpText("after", EXIT_CODES)
  .exitOverride();
for (const declare of [
  solveCommand,
  verifyCommand,
  certifyCommand,
  mergeCommand,
  convertCommand,
  sharpnessCommand,
  checkCommand,
  precisionCommand,
])
  declare(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0)
      fail(2, error.code === "commander.help" ? "no command given" : error.message.replace(/^error: /, ""));
  } else if (error instanceof InputError) fail(2, error.message, printable(error.message));
  else
    fail(
      3,
      `internal error: ${error}`,
      `this is a bug in quadcert; please report it.\n${(error as Error)?.stack ?? error}`,
    );
});
