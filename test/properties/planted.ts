// Builds a copy of the suite over a copy of quadcert in which one source file has a fault.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { expect } from "vitest";
import { root, scratch } from "../support.js";

/** A change that makes the function run `code` first. */
export const startingWith = (name, code) => [new RegExp(`function ${name}\\b[^]*?\\{\\n`), `$&${code};\n`];

/** A change that takes away the one statement in which this text stands. */
export const without = (text) => [new RegExp(`\\n *(if |need\\()[^;]*${text}[^;]*;`), ""];

/** The result of one property, with each `[pattern, replacement]` applied to the file. */
export async function withFault(file, changes, name, options, more = {}) {
  function load({ path }) {
    if (path !== join(root, file)) return undefined;
    let contents = readFileSync(path, "utf8");
    for (const [pattern, replacement] of changes) {
      expect(contents, `${file} has changed; plant the fault anew`).toMatch(pattern);
      contents = contents.replace(pattern, replacement);
    }
    return { contents, loader: "ts" };
  }
  const outfile = join(scratch(), "faulty.cjs");
  await build({
    stdin: { contents: 'export * from "./check.ts"; export * from "./run.ts";', resolveDir: join(root, "properties") },
    outfile,
    bundle: true,
    platform: "node",
    plugins: [{ name: "plant", setup: (build) => build.onLoad({ filter: /\.[jt]s$/ }, load) }],
  });
  const { readSuite, runGroup } = createRequire(import.meta.url)(outfile);
  const { groups, plan } = readSuite({ seed: 1, ...options });
  const named = (property) => property.name === name;
  const group = groups.find(({ properties }) => properties.some(named));
  return (await runGroup({ ...group, properties: group.properties.filter(named) }, { ...plan, ...more })).results[0];
}
