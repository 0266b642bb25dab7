// Builds the checker for browsers as one HTML file. Its scripts are not minified, so that they can be read.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const PAGE = "dist/src/page/checker.html";

async function scriptOf(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
  });
  // esbuild keeps "</script" out of a script. After "<!--", HTML could also overlook the script's true end.
  return (outputFiles[0].text + licencesOf(metafile)).replaceAll("<!--", String.raw`\x3C!--`);
}

/** Needs the compiled modules. Returns the files that it wrote. */
export async function buildPage() {
  const { checkerPage } = await import("../dist/src/page/html.js");
  const [app, worker] = await Promise.all(["src/page/app.ts", "src/page/worker.ts"].map(scriptOf));
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  writeFileSync(PAGE, checkerPage({ app, worker, hash: createHash("sha256").update(app).digest("base64") }, version));
  return [PAGE];
}
