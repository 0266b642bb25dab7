// Compiles the WebAssembly kernels and the TypeScript into dist/. With --types it also writes the declarations.
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, normalize, sep } from "node:path";
import { build } from "esbuild";
import { buildCommand } from "./command.js";
import { buildPage } from "./page.js";

const sourcesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true })
        .map((name) => join(folder, name))
        .filter((path) => path.endsWith(".ts"))
    : [];
const isAssembly = (path) => path.split(sep).includes("assembly");

/** Turns `dir/assembly/name.ts` into `dir/generated/name.ts`, which holds the module as base64, so that no file is read at run time. */
async function compileKernel(source) {
  const target = join(dirname(source), "..", "generated", basename(source));
  if (existsSync(target) && statSync(target).mtimeMs > statSync(source).mtimeMs) return;
  const { default: asc } = await import("assemblyscript/asc");
  const options = { optimizeLevel: 3, enable: ["simd"], runtime: "stub", noAssert: true };
  const { error, stderr, binary } = await asc.compileString(readFileSync(source, "utf8"), options);
  if (error) throw new Error(`${source}: ${stderr}`);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, `export const code: string = "${Buffer.from(binary).toString("base64")}";\n`);
}

/** Removes what an earlier build made from a source that is gone. Declarations stay as long as their module does. */
function removeStale(folder, written) {
  const kept = new Set(written.flatMap((path) => [path, path.replace(/\.js$/, ".d.ts")]).map(normalize));
  for (const name of readdirSync(folder, { recursive: true }).sort().reverse()) {
    const path = join(folder, name);
    if (statSync(path).isDirectory() ? readdirSync(path).length === 0 : !kept.has(path))
      rmSync(path, { recursive: true });
  }
}

for (const source of sourcesIn("src").filter(isAssembly)) await compileKernel(source);
for (const path of sourcesIn("src").filter((path) => basename(dirname(path)) === "generated")) {
  if (!existsSync(join(dirname(path), "..", "assembly", basename(path)))) rmSync(path);
}

if (process.argv.includes("--types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
}

const { metafile } = await build({
  entryPoints: ["src", "properties", "bench"].flatMap(sourcesIn).filter((path) => !isAssembly(path)),
  outdir: "dist",
  outbase: ".",
  format: "esm",
  target: "node20",
  sourcemap: true,
  sourcesContent: false,
  metafile: true,
});

const bundles = await Promise.all([buildCommand(), buildPage()]);
removeStale("dist", [...Object.keys(metafile.outputs), ...bundles.flat()]);
