// Node takes longer to find, link and compile a hundred modules than a small problem takes to solve. So the command is
// also built as one file, in which each module still runs only when it is needed.
import { appendFileSync, chmodSync, copyFileSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const LAUNCHER = "dist/src/cli/quadcert.cjs";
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

/** How the source names the file of a worker thread. */
const WORKER = /new URL\("([\w-]+)\.js", import\.meta\.url\)/g;

/**
 * Gives each module the address of its own compiled file, so that it finds its neighbours. A worker that it names is
 * added to `workers`, and is started from a bundle too.
 */
const ownAddress = (entry, workers) => ({
  name: "own-address",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const compiled = relative(dirname(entry), path).replaceAll(sep, "/").replace(/ts$/, "js");
      const contents = readFileSync(path, "utf8")
        .replace(WORKER, (whole, name) => {
          workers.add(relative(".", join(dirname(path), `${name}.ts`)));
          return whole.replace(".js", ".bundle.js");
        })
        .replaceAll("import.meta.url", `addressOf("${compiled}")`);
      return { contents, loader: "ts" };
    });
  },
});

const COMMAND = {
  format: "cjs",
  supported: { "dynamic-import": false },
  banner: {
    js: '"use strict";\nconst addressOf = (path) => new URL(path, require("node:url").pathToFileURL(__filename)).href;',
  },
};
/** A worker is an ES module, since not every Node lets it require one. */
const THREAD = { format: "esm", banner: { js: "const addressOf = (path) => new URL(path, import.meta.url).href;" } };

async function bundle(entry, outfile, options, workers) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    plugins: [lazyChildProcess, ownAddress(entry, workers)],
    platform: "node",
    target: "node20",
    legalComments: "none",
    metafile: true,
    ...options,
  });
  appendFileSync(outfile, licencesOf(metafile));
  return outfile;
}

/** Returns the files that it wrote. */
export async function buildCommand() {
  const workers = new Set();
  const written = [await bundle("src/cli/main.ts", "dist/src/cli/bundle.cjs", COMMAND, workers)];
  // The loop also meets the workers that a worker names.
  for (const entry of workers) {
    written.push(await bundle(entry, join("dist", entry.replace(/ts$/, "bundle.js")), THREAD, workers));
  }
  copyFileSync("src/cli/quadcert.cjs", LAUNCHER);
  chmodSync(LAUNCHER, 0o755);
  return [...written, LAUNCHER];
}
