import js from "@eslint/js";
import typescript from "typescript-eslint";

// The order of the folders is in .dependency-cruiser.js. The rules here say what may come from outside them.

/** Forbids every import in `files` that does not match `allowed`. */
const importsOnly = (files, allowed, message) => ({
  files,
  rules: {
    "no-restricted-imports": ["error", { patterns: [{ regex: `^(?!(${allowed})$)`, message }] }],
    "no-restricted-syntax": ["error", { selector: "ImportExpression", message }],
  },
});
const inexact = ["exp", "expm1", "log", "log1p", "log2", "log10", "pow", "cosh", "sinh", "hypot", "random"];

export default typescript.config(
  { ignores: ["dist", "coverage", "src/**/generated"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["src/**/*.ts", "properties/**/*.ts", "bench/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["**/*.{js,mjs}"],
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
  },
  {
    files: ["**/*.cjs"],
    languageOptions: { sourceType: "commonjs", globals: { __dirname: "readonly", process: "readonly" } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^node:", message: "The library's core loads without Node's modules." }] },
      ],
    },
  },
  importsOnly(
    ["src/{exact,problem,verify}/**/*.ts"],
    String.raw`decimal\.js|\./[\w/-]+\.js|(\.\./)+([\w-]+|(exact|problem|verify|kernel|tree)/[\w/-]+)\.js`,
    "The checker imports exact, problem and decimal.js, and nothing that solves, rounds or repairs.",
  ),
  importsOnly(
    ["certificates/**/*.{js,mjs}"],
    String.raw`node:[\w/]+|\./[\w/-]+\.m?js`,
    "The reference checker stands alone: it imports nothing from src, and no package.",
  ),
  {
    files: ["src/verify/**/*.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...inexact.map((property) => ({ object: "Math", property, message: "It promises no accuracy." })),
      ],
    },
  },
);
