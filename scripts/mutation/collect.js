// Stands in for vitest, and only lists the tests. Starting vitest for each mutant would cost more than its tests do.
export { expect, onTestFinished } from "real-vitest";

export const test = (_, run) => globalThis.tests.push(run);
export const describe = (_, declare) => declare();

for (const declare of [test, describe]) {
  declare.each = (rows) => (name, run) => {
    for (const row of rows) declare(name, () => (rows.every(Array.isArray) ? run(...row) : run(row)));
  };
}
