// Node takes longer to find, link and compile a hundred modules than a small problem takes to solve. So the command is
// also built as one file, in which each module still runs only when it is needed.
import { appendFileSync, chmodSync, copyFileSync, readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const FOLDER = "dist/src/cli";
/** The libraries that every command needs go into the file, with their licences. */
const INLINED = ["commander", "decimal.js"];

/** commander loads this module at once, for a feature that quadcert does not use. */
const lazyChildProcess = {
  name: "lazy-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "lazy" } : undefined,
    );
    onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'exports.spawn = (...args) => process.getBuiltinModule("child_process").spawn(...args);',
    }));
  },
};

/** Gives each module the address of its own compiled file, so that it finds its neighbours, such as a worker's file. */
const ownAddress = {
  name: "own-address",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const compiled = relative("src/cli", path).replaceAll(sep, "/").replace(/ts$/, "js");
      const contents = readFileSync(path, "utf8").replaceAll("import.meta.url", `addressOf("${compiled}")`);
      return { contents, loader: "ts" };
    });
  },
};
const ADDRESS_OF = 'const addressOf = (path) => new URL(path, require("node:url").pathToFileURL(__filename)).href;';

/** Returns the files that it wrote. */
export async function buildCommand() {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const { metafile } = await build({
    entryPoints: ["src/cli/main.ts"],
    outfile: `${FOLDER}/bundle.cjs`,
    bundle: true,
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    plugins: [lazyChildProcess, ownAddress],
    platform: "node",
    format: "cjs",
    target: "node20",
    supported: { "dynamic-import": false },
    legalComments: "none",
    banner: { js: `"use strict";\n${ADDRESS_OF}` },
    metafile: true,
  });
  appendFileSync(`${FOLDER}/bundle.cjs`, licencesOf(metafile));
  copyFileSync("src/cli/quadcert.cjs", `${FOLDER}/quadcert.cjs`);
  chmodSync(`${FOLDER}/quadcert.cjs`, 0o755);
  return [`${FOLDER}/bundle.cjs`, `${FOLDER}/quadcert.cjs`];
}
