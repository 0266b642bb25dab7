import fc from "fast-check";
import { expect, test } from "vitest";
import { DecArray } from "#src/exact/array.js";
import { Dec } from "#src/exact/dec.js";
import { lowerStatus } from "#src/judge/lower-rows.js";

test("a singular X that is moved by its last digit is PSD on one side only, in any units", () => {
  const row = fc.record({
    v: fc.array(fc.bigInt(10n ** 7n, 10n ** 8n), { minLength: 3, maxLength: 3 }),
    power: fc.integer({ min: -140, max: 140 }),
  });
  fc.assert(
    fc.property(fc.array(row, { minLength: 4, maxLength: 6 }), fc.constantFrom(-1n, 1n), (rows, shift) => {
      // VVᵀ + shift·I, where V has fewer columns than rows.
      const entry = (a, b) => a.v.reduce((sum, va, c) => sum + va * b.v[c], a === b ? shift : 0n);
      const lower = rows.map((a, i) => rows.slice(0, i + 1).map((b) => new Dec(entry(a, b), a.power + b.power)));
      expect(lowerStatus(lower.map(DecArray.from))).toBe(shift > 0n ? "proved" : "refuted");
    }),
    { seed: 1, numRuns: 200 },
  );
});
