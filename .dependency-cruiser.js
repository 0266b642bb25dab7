// The order of the folders, as docs/method.md draws it. Imports of types count like any other.

/** Each entry imports only from itself and from those before it. */
const ORDER = [
  String.raw`src/(errors|limits|pace|run)\.ts`,
  ...["exact", "problem", "verify", "linalg"].map((folder) => `src/${folder}/`),
  ...["text", "arrays", "problems", "solutions"].map((folder) => `src/formats/${folder}/`),
  ...["relax", "round", "search", "witness", "branch", "judge", "sharpness", "api"].map((folder) => `src/${folder}/`),
  String.raw`src/index\.ts`,
  "src/report/",
  "src/page/",
  "properties/",
  "src/cli/",
];
const anyOf = (paths) => `^(${paths.join("|")})`;
const rule = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

export default {
  forbidden: [
    rule("no-circle", "No file leads back to itself.", {}, { circular: true }),
    ...ORDER.slice(0, -1).map((path, k) =>
      rule(
        "folder-order",
        "A folder imports only those before it.",
        { path: `^${path}` },
        { path: anyOf(ORDER.slice(k + 1)) },
      ),
    ),
    rule(
      "no-place",
      "A new folder needs its place in the order.",
      { path: "^src/" },
      { pathNot: anyOf([...ORDER, "(?!src/)"]) },
    ),
    rule("not-shipped", "Benchmarks and tests are not in the package.", {}, { path: "^(bench|test|scripts)/" }),
  ],
  options: {
    tsPreCompilationDeps: true,
    includeOnly: "^(src|properties|bench|test|scripts)/",
    doNotFollow: "^(bench|test|scripts)/",
  },
};
