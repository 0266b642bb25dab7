// Words as the system's shell reads them: for the line that replays a run, and to start a script on Windows.
import { win32 } from "node:path";
import { InputError, quote } from "../errors.js";

function posixWord(word: string): string {
  return /^(?:[\w@%+=:,./-]|\{\w+\})+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/**
 * A doubled quote keeps cmd.exe inside the quotes, also when a script hands the word on. Only outside them can a % be
 * escaped. The program then halves the backslashes before a quote.
 */
function windowsWord(word: string): string {
  if (/^[\w+:./\\-]+$/.test(word)) return word;
  const marks: Record<string, string> = { '"': '""', "%": '"^%"', "": "" };
  return `"${word.replace(/(\\*)(["%]|$)/g, (_, slashes: string, mark: string) => slashes + slashes + marks[mark])}"`;
}

/** The words as a line for a POSIX shell, or for cmd.exe. */
export function commandLine(words: readonly string[], platform: string = process.platform): string {
  return words.map(platform === "win32" ? windowsWord : posixWord).join(" ");
}

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  /** Whether the arguments are quoted already. */
  readonly verbatim?: boolean;
}

/** Windows starts a .cmd or .bat file, such as npx, only through cmd.exe. Any other program is started as it is. */
export function windowsLaunch(
  [program, ...args]: readonly string[],
  { PATH = "", PATHEXT = ".COM;.EXE;.BAT;.CMD", ComSpec = "cmd.exe" }: NodeJS.ProcessEnv,
  isFile: (path: string) => boolean,
): Launch {
  const folders = /[\\/:]/.test(program) ? [""] : ["", ...PATH.split(";").map((one) => one.replaceAll('"', ""))];
  const endings = [...(win32.extname(program) ? [""] : []), ...PATHEXT.split(";").filter(Boolean)];
  const found = folders.flatMap((folder) => endings.map((ending) => win32.join(folder, program + ending))).find(isFile);
  if (!found || !/\.(cmd|bat)$/i.test(found)) return { program, args };
  if (args.some((word) => /[\r\n]/.test(word))) {
    throw new InputError(`${quote(program)} cannot be run: cmd.exe cannot hand a line break to a script`);
  }
  const line = commandLine([found, ...args], "win32");
  return { program: ComSpec, args: ["/d", "/v:off", "/s", "/c", `"${line}"`], verbatim: true };
}
