import fc from "fast-check";
import { expect, test } from "vitest";
import { isClosed, targetOf } from "#src/branch/closing.js";
import { Dec } from "#src/exact/dec.js";
import { parseProblem } from "#src/problem/problem.js";
import { dataOf } from "../formats/support.js";

const graph = parseProblem(dataOf("3 2\n1 2 1\n2 3 1\n"));
const bowl = (size, box = 1, sense = "max") =>
  parseProblem({ sense, objective: { A: { diagonal: [-size, size] } }, box });
const closes = (problem, ...numbers) => isClosed(problem, ...numbers.map((number) => Dec.from(number)));

test("on a lattice, only a bound below the next value closes", () => {
  expect([536, 536.99, 537].map((bound) => closes(graph, bound, 536))).toEqual([true, true, false]);
  expect(closes(graph, 541.9, 536, 0.01)).toBe(true);
  expect(closes(graph, 542, 536, 0.01)).toBe(false);
  expect(targetOf(graph, Dec.from(536)).toNumber()).toBeGreaterThan(536.99);
});

test("off a lattice, the gap is 1e-4 in either sense", () => {
  expect([1.00009, 1.00011, 0.9].map((bound) => closes(bowl(1), bound, 1))).toEqual([true, false, true]);
  expect([0.99991, 0.99989].map((bound) => closes(bowl(1, 1, "min"), bound, 1))).toEqual([true, false]);
});

test("an optimum of 0 closes on the objective's own scale, which a loose box does not stretch", () => {
  expect([closes(bowl(1), 9e-7, 0), closes(bowl(1), 2e-6, 0)]).toEqual([true, false]);
  expect([closes(bowl(1e9), 9, -9), closes(bowl(1e9), 11, 0)]).toEqual([true, false]);
  expect([closes(bowl(50), 2e-6, 0), closes(bowl(1e-9), 1e-14, 0)]).toEqual([false, false]);
  expect(closes(bowl(1, 1e6), 0.01, 0)).toBe(false);
  expect(closes(bowl(1), 1e-30, 0, 0)).toBe(false);
});

test("a variable in small units, which only a row holds, does not make a real distance look negligible", () => {
  const problem = parseProblem({ objective: { linear: [1e9] }, rows: [{ linear: [1e9], lower: -1, upper: 2 }] });
  expect(closes(problem, 2.5, 2)).toBe(false);
});

test("a target always closes its value", () => {
  const problem = fc.constantFrom(graph, bowl(1), bowl(1, 1, "min"));
  const within = fc.constantFrom(undefined, 0, 1e-9, 1.2345e-4, 0.5, 7);
  fc.assert(
    fc.property(problem, fc.integer(), fc.integer({ min: -20, max: 0 }), within, (of, m, e, asked) => {
      const [value, most] = [new Dec(BigInt(m), of === graph ? 0 : e), asked === undefined ? asked : Dec.from(asked)];
      return isClosed(of, targetOf(of, value, most), value, most);
    }),
  );
});
