import { readdirSync, readFileSync } from "node:fs";

/** The licence of each package that went into a bundle, as comments. `metafile` is esbuild's account of that bundle. */
export function licencesOf(metafile) {
  const paths = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
      const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      const text = file ? readFileSync(`${folder}/${file}`, "utf8") : `Licence: ${license}\n`;
      return `/* ${name}\n${text.replace(/[^\n -~]|\*\//g, "")}*/\n`;
    })
    .join("");
}
