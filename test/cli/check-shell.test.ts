import { commandLine, windowsLaunch } from "#src/cli/check-shell.js";
import { expect, test } from "vitest";

test.each([
  ["C:\\tools\\solver.exe", "C:\\tools\\solver.exe"],
  ["it's here", `"it's here"`],
  ["{problem}", '"{problem}"'],
  ["", '""'],
  ["a & b", '"a & b"'],
  ['say "hi"', '"say ""hi"""'],
  ["C:\\my files\\", '"C:\\my files\\\\"'],
  ['a\\"b', '"a\\\\""b"'],
  ["%PATH%", '""^%"PATH"^%""'],
])("on Windows, %s is written %s", (word, written) => {
  expect(commandLine([word], "win32")).toBe(written);
});

test("elsewhere, words are quoted for a POSIX shell", () => {
  expect(commandLine(["a,b", "{problem}", "it's $HOME", ""], "linux")).toBe(`a,b {problem} 'it'\\''s $HOME' ''`);
});

const files = ["C:\\Program Files\\nodejs\\npx", "C:\\Program Files\\nodejs\\npx.CMD", "C:\\py\\python.EXE", "run.bat"];
const launch = (...words) =>
  windowsLaunch(words, { PATH: 'C:\\py;"C:\\Program Files\\nodejs"' }, (path) => files.includes(path));

test("on Windows, a script is found by PATHEXT and started through cmd.exe", () => {
  expect(launch("npx", "solver", "a&b")).toEqual({
    program: "cmd.exe",
    args: ["/d", "/v:off", "/s", "/c", '""C:\\Program Files\\nodejs\\npx.CMD" solver "a&b""'],
    verbatim: true,
  });
  expect(launch("./run.bat").args.at(-1)).toBe('"run.bat"');
  expect(() => launch("npx", "a\nb")).toThrow(/line break/);
});

test("on Windows, any other program is started as it is", () => {
  for (const program of ["python", "missing"]) expect(launch(program, "a&b")).toEqual({ program, args: ["a&b"] });
});
