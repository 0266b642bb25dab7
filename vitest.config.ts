import { defineConfig } from "vitest/config";

// Tests import the compiled code (`#src/…`), and vitest leaves it to Node to load. Only then is c8's coverage true.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    pool: "threads",
    // A thread keeps its modules, and their compiled code, from file to file. So a test restores whatever it mocks.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 240_000,
    hookTimeout: 240_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
