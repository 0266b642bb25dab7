// The rules that `npm run lint` holds the imports to, each shown failing.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { root, scratch } from "./support.js";

test("an import against the order of the folders fails, and so does a circle, even of types", () => {
  const cwd = scratch();
  const files = {
    "src/exact/a.ts": "export type A = 1;",
    "src/relax/down.ts": 'import "../exact/a.js"; export type Down = 1;',
    "src/verify/up.ts": 'import type { Down } from "../relax/down.js";',
    "src/formats/text/late.ts": 'await import("../problems/b.js");',
    "src/formats/problems/b.ts": 'import type { C } from "./c.js"; export type B = C[];',
    "src/formats/problems/c.ts": 'import type { B } from "./b.js"; export type C = { b: B };',
    "src/report/suite.ts": 'import "../../properties/p.js";',
    "properties/p.ts": 'import "../src/relax/down.js";',
    "src/cli/main.ts": 'import "../heap/h.js"; import "../../bench/b.js";',
    "src/heap/h.ts": "",
    "bench/b.ts": "",
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const command = [join(root, "node_modules/.bin/depcruise"), "src", "-c", join(root, ".dependency-cruiser.js")];
  const env = { ...process.env, NODE_V8_COVERAGE: "", NO_COLOR: "1" };
  const { status, stdout } = spawnSync(process.execPath, command, { cwd, env, encoding: "utf8" });
  expect([...stdout.matchAll(/error ([\w-]+: \S+)/g)].map(([, fault]) => fault).sort()).toEqual([
    "folder-order: src/formats/text/late.ts",
    "folder-order: src/report/suite.ts",
    "folder-order: src/verify/up.ts",
    "no-circle: src/formats/problems/b.ts",
    "no-place: src/cli/main.ts",
    "not-shipped: src/cli/main.ts",
  ]);
  expect(status).not.toBe(0);
});

const eslint = new ESLint({ cwd: root });

test.each([
  ["src/verify/tree/a.ts", 'import "../../exact/dec.js"; import "../verdict.js"; import "decimal.js";', undefined],
  ["src/verify/tree/a.ts", 'import "../../relax/relax.js";', /nothing that solves/],
  ["src/problem/a.ts", 'import "ml-matrix";', /nothing that solves/],
  ["src/verify/a.ts", 'await import("./b.js");', /nothing that solves/],
  ["src/verify/a.ts", "Math.log(2);", /no accuracy/],
  ["src/branch/a.ts", 'import "node:os";', /without Node's modules/],
  ["certificates/a.js", 'import "../src/exact/dec.js";', /stands alone/],
])("in %s, `%s` meets the objection %s", async (filePath, text, objection) => {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.map(({ message }) => message)).toEqual(objection ? [expect.stringMatching(objection)] : []);
});
