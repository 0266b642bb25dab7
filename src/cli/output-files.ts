// Files are written whole or not at all, and never over an input.
import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
} from "node:fs";
import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { at, InputError } from "../errors.js";
import { withSystemErrors } from "./system-errors.js";

/** Characters in one write. */
const BATCH = 60_000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const isStandardOutput = (path?: string): boolean => path === "-" || path === "/dev/stdout";
/** Windows numbers its files with 64 bits, so as doubles two files could have one number. */
const EXACT = { bigint: true } as const;
const statOf = (path: string): BigIntStats | undefined => statSync(path, { ...EXACT, throwIfNoEntry: false });
const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** A device, a pipe or an open descriptor is written to, not replaced. */
function isStream(path: string, stats: BigIntStats | undefined): boolean {
  return stats !== undefined && (!stats.isFile() || /^\/dev\/(?:stderr|fd\/\d+)$/.test(path));
}

/** The file that a path leads to through its links, whether or not it exists yet. */
function targetOf(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const file = join(folder, basename(path));
  const link = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return link ? targetOf(resolve(folder, readlinkSync(file))) : file;
}

/** Checks that the path can be written, and returns what tells its file from others. A device has no such thing. */
function checkWritable(path: string): string | undefined {
  if (isStandardOutput(path)) return "-";
  if (path === "") throw new InputError("the name of an output file is empty");
  const stats = statOf(path);
  if (stats?.isDirectory() || path.endsWith("/")) throw new InputError("it is a folder; name a file in it");
  if (stats) accessSync(path, constants.W_OK);
  if (isStream(path, stats)) return stats?.isFile() ? identityOf(stats) : undefined;
  if (!statOf(dirname(path))) throw new InputError("its folder does not exist; create the folder first");
  const target = targetOf(path);
  accessSync(dirname(target), constants.W_OK);
  return stats ? identityOf(stats) : target;
}

function inputIdentity(path: string): string | undefined {
  try {
    return identityOf(path === "-" ? fstatSync(0, EXACT) : statSync(path, EXACT));
  } catch {
    // Whoever reads the input says what is wrong with it.
    return undefined;
  }
}

/** Refuses, before any long work, an output that cannot be written, is an input, or is another output too. */
export function checkOutputs(outputs: (string | undefined)[], inputs: string[]): void {
  const taken = new Map(inputs.map((path) => [inputIdentity(path), `the input ${path}`]));
  for (const path of outputs) {
    if (path === undefined) continue;
    at(path, () => {
      const identity = withSystemErrors("written", () => checkWritable(path));
      if (identity === undefined) return;
      if (taken.has(identity)) throw new InputError(`it would overwrite ${taken.get(identity)}; choose another name`);
      taken.set(identity, `the other output ${path}`);
    });
  }
}

function replaceFile(target: string, pieces: string[], mode: bigint | undefined): void {
  const temporary = join(dirname(target), `.quadcert-${process.pid}-${Date.now().toString(36)}.tmp`);
  const descriptor = openSync(temporary, "wx");
  try {
    try {
      if (mode !== undefined) fchmodSync(descriptor, Number(mode & 0o777n));
      let batch = "";
      for (const piece of pieces) {
        if ((batch += piece).length < BATCH) continue;
        writeFileSync(descriptor, batch);
        batch = "";
      }
      writeFileSync(descriptor, batch);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Holds back the signals that end the process until `act` is done, and then lets them through. */
async function undisturbed(act: () => void): Promise<void> {
  const heeded = SIGNALS.filter((signal) => process.listenerCount(signal) > 0);
  let caught: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (caught ??= signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    act();
  } finally {
    // Node delivers signals when its loop polls, which it is sure to do between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    // A search that listens for the signal has heard it too, and stops in its own way.
    if (caught && !heeded.some((signal) => signal === caught)) process.kill(process.pid, caught);
  }
}

const writing = <T>(path: string, act: () => T): T => at(path, () => withSystemErrors("written", act));

/** Replaces a file atomically, as often as one likes. A stream is left alone, since it cannot take anything back. */
export function saveFile(path: string, pieces: string[]): void {
  if (isStandardOutput(path)) return;
  writing(path, () => {
    const stats = statOf(path);
    if (!isStream(path, stats)) replaceFile(targetOf(path), pieces, stats?.mode);
  });
}

/** Writes a file atomically, or to standard output for "-". */
export async function writeOutput(path: string, text: string | string[]): Promise<void> {
  const pieces = [text].flat();
  if (isStandardOutput(path)) return new Promise((done) => process.stdout.write(pieces.join(""), () => done()));
  const stream = writing(path, () => isStream(path, statOf(path)));
  if (stream) writing(path, () => writeFileSync(path, pieces.join(""), { flag: "a" }));
  else await undisturbed(() => saveFile(path, pieces));
}
