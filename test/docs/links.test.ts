import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as library from "#src/index.js";
import { bundle, quadcert, root } from "../support";
import { captures, pages, proseOf, read } from "./pages";

/** As GitHub makes them. */
const anchorsOf = (page) =>
  captures(proseOf(read(page)), /^#+ (.*)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function brokenLinks(page, text) {
  return captures(proseOf(text), /\]\((?!https?:)([^)\s]+)\)/g).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
}

const missingFiles = (text) =>
  captures(text, /`((?:src|test|bench|properties|examples|certificates|scripts|docs)\/[\w./-]*)`/g).filter(
    (path) => !existsSync(join(root, path)),
  );

test.each(pages)("the links and the files that %s names exist", (page) => {
  expect([...brokenLinks(page, read(page)), ...missingFiles(read(page))]).toEqual([]);
});

test("a broken link, a broken anchor and a missing file are noticed", () => {
  const text = "[a](limits.md#files) [b](limits.md#none) [c](none.md) `src/limits.ts` `src/none.ts`";
  expect(brokenLinks("docs/formats.md", text)).toEqual(["limits.md#none", "none.md"]);
  expect(missingFiles(text)).toEqual(["src/none.ts"]);
});

test("the README links to every page", () => {
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});

const unmentioned = (names, page) => {
  expect(names.length).toBeGreaterThan(0);
  return names.filter((name) => !new RegExp(String.raw`\`[^\`\n]*(?<![\w-])${name}\b[^\`\n]*\``).test(read(page)));
};

test.each(["solve", "verify", "certify", "convert", "merge"])("commands.md has every flag of %s", (command) => {
  const flags = captures(quadcert([command, "--help"], { main: bundle }).stdout, /^ {2}(?:-\w, )?(--[\w-]+)/gm);
  expect(unmentioned(flags, "docs/commands.md")).toEqual([]);
});

test("library.md has every export", () => {
  const types = captures(read("src/index.ts"), /\b([A-Z][a-z]\w+)(?=,| \})/g);
  expect(unmentioned([...Object.keys(library), ...types], "docs/library.md")).toEqual([]);
});

test("results.md has every field of a result", () => {
  const files = ["verify/data", "judge/data", "api/solved", "api/certify", "api/merge", "api/sharpness"];
  const source = files.map((file) => read(`src/${file}.ts`)).join("");
  const bodies = captures(source, /^export interface \w*(?:Result|Point|Report)\b([\s\S]*?)^\}/gm);
  expect(unmentioned(captures(bodies.join(""), /^ +(\w+)\??:/gm), "docs/results.md")).toEqual([]);
});

test("paper.md names functions and properties that exist", () => {
  const page = read("docs/paper.md");
  const functions = [...page.matchAll(/`(\w+)` in `([^`]+)`/g)];
  expect(functions.length).toBeGreaterThan(0);
  for (const [, name, file] of functions) expect(read(file)).toMatch(new RegExp(`function ${name}\\b`));

  const named = captures(captures(page, /^(?:\|.*){4}\|(.*)\|$/gm).join(""), /`([\w-]+)`/g);
  const suite = readdirSync(join(root, "properties"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  const words = captures(suite.map((path) => read(`properties/${path}`)).join(""), /(?:name: |\w\(\s*)"([\w-]+)"/g);
  expect(named.length).toBeGreaterThan(0);
  expect(words).toEqual(expect.arrayContaining(named));
});
