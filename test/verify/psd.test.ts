import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Dec } from "#src/exact/dec.js";
import { Random } from "#src/linalg/random.js";
import { combine } from "#src/problem/evaluate.js";
import { formOf } from "#src/problem/form.js";
import { ALWAYS_FACTORED, checkPsd } from "#src/verify/psd.js";
import { kernels, upload } from "#src/verify/kernel/dense.js";
import { exactRoute } from "#src/verify/psd-exact.js";
import { fill } from "./support.js";

const dec = (value) => Dec.parse(String(value));
const sparse = (n, entries) => combine([formOf(entries.map(([i, j, v]) => [i, j, dec(v)]))], [Dec.ONE], n);
const lower = (rows) => rows.flatMap((row, i) => row.slice(0, i + 1).map((v, j) => [i, j, v]));
const dense = (rows) => sparse(rows.length, lower(rows));
const gram = (B) => B.map((u) => B.map((v) => u.reduce((sum, uk, k) => sum + uk * v[k], 0n)));

function expectRefuted(verdict, entries) {
  expect(verdict.status).toBe("refuted");
  const v = verdict.direction.map(dec);
  expect(
    Dec.sum(
      entries.map(([i, j, s]) =>
        dec(s)
          .mul(v[i])
          .mul(v[j])
          .times(i === j ? 1 : 2),
      ),
    ).sign,
  ).toBe(-1);
}

const determinant = (rows) =>
  rows.length === 0
    ? 1n
    : rows[0].reduce(
        (sum, a, j) => sum + (j % 2 ? -a : a) * determinant(rows.slice(1).map((row) => row.toSpliced(j, 1))),
        0n,
      );

/** Sylvester's criterion, on all principal minors. */
const isPsd = (S) =>
  fill(2 ** S.length, (mask) => [...S.keys()].filter((j) => (mask >> j) & 1)).every(
    (some) => determinant(some.map((i) => some.map((j) => S[i][j]))) >= 0n,
  );

/** A singular Gram matrix times 10^power, with one pair of entries moved by at most 1. */
const nearlySingular = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 0, max: 4 }))
  .chain(([n, rank]) =>
    fc.tuple(
      fc.array(fc.array(fc.bigInt(-3n, 3n), { minLength: rank, maxLength: rank }), { minLength: n, maxLength: n }),
      fc.constantFrom(0n, 8n, 15n, 16n, 17n, 19n, 40n),
      fc.nat(n - 1),
      fc.nat(n - 1),
      fc.bigInt(-1n, 1n),
    ),
  )
  .map(([B, power, p, q, move]) =>
    gram(B).map((row, i) =>
      row.map((s, j) => s * 10n ** power + ((i === p && j === q) || (i === q && j === p) ? move : 0n)),
    ),
  );

describe.each([undefined, 16, 50])("with digits = %s", (digits) => {
  test("small matrices at the edge are decided as their minors say, whatever the units", () => {
    const units = fc.array(fc.constantFrom(0, 0, 1, -7, 200, -300), { minLength: 5, maxLength: 5 });
    const property = fc.property(nearlySingular, units, (S, unit) => {
      const entries = lower(S).map(([i, j, s]) => [i, j, `${s}e${unit[i] + unit[j]}`]);
      const verdict = checkPsd(sparse(S.length, entries), digits);
      if (isPsd(S)) expect(verdict.status).toBe("proved");
      else expectRefuted(verdict, entries);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  // The Laplacian of a connected graph has the least eigenvalue 0, so the shift is the least eigenvalue.
  const laplacian = (n, edges, shift) => [
    ...edges.flatMap(([i, j]) => [
      [i, j, -1],
      [i, i, 1],
      [j, j, 1],
    ]),
    ...fill(n, (j) => [j, j, shift]),
  ];
  const torus = fill(288, (k) => [k >> 1, k % 2 ? ((k >> 1) + 12) % 144 : ((k >> 1) + 1) % 144]);

  test.each([
    ["1e-6", digits ? `decimal.js at ${digits}` : "binary64"],
    ["1e-25", `decimal.js at ${digits === 50 ? 50 : 40}`],
  ])("a sparse matrix with the least eigenvalue ±%s is decided", (shift, route) => {
    expect(checkPsd(sparse(144, laplacian(144, torus, shift)), digits)).toMatchObject({
      status: "proved",
      detail: expect.stringContaining(route),
    });
    const entries = laplacian(144, torus, `-${shift}`);
    expectRefuted(checkPsd(sparse(144, entries), digits), entries);
  });
});

test("the exact route's own vector refutes", () => {
  const property = fc.property(nearlySingular, (S) => {
    const outcome = exactRoute(dense(S), 1).run();
    if (isPsd(S)) expect(outcome).toBe(true);
    else expectRefuted({ status: "refuted", direction: outcome }, lower(S));
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test("binary64 passes no singular matrix, across the dense kernel's panels", () => {
  const random = new Random(1);
  for (const n of [7, 47, 49, 53]) {
    const S = gram(fill(n, () => fill(n - 1, () => BigInt(random.below(19) - 9))));
    expect(checkPsd(dense(S))).toMatchObject({ status: "proved", detail: expect.stringContaining("exact") });
    const raised = S.map((row, i) => row.map((s, j) => (i === j ? `${s}.001` : s)));
    expect(checkPsd(dense(raised)).detail).toContain("binary64");
    const lowered = S.map((row, i) => row.map((s, j) => (i === j ? `${s - 1n}.999` : s)));
    expectRefuted(checkPsd(dense(lowered)), lower(lowered));
  }
});

test("entries that overflow or underflow in binary64 are decided", () => {
  const huge = [
    [1, 0, 0],
    ["1e400", 1, 0],
    ["1e400", "-1e400", 1],
  ];
  expectRefuted(checkPsd(dense(huge)), lower(huge));
  expect(checkPsd(dense([[1], ["1e-400", 1]])).status).toBe("proved");
});

test("a long refuting vector is shortened in words, and whole in the data", () => {
  const entries = fill(300, (j) => [j, j, j === 7 ? -1 : 1]);
  const verdict = checkPsd(sparse(300, entries));
  expectRefuted(verdict, entries);
  expect(verdict.detail).toMatch(/^.{400,500}, …\)$/);
});

test("a singular matrix that is too large to eliminate is undecided", () => {
  const path = fill(799, (j) => [
    [j, j, 1],
    [j + 1, j + 1, 1],
    [j + 1, j, -1],
  ]).flat();
  expect(checkPsd(sparse(800, path)).status).toBe("undecided");
});

describe("a large matrix", () => {
  /** The Laplacian of a star, whose least eigenvalue is 0, with `hub` added to the last diagonal entry. */
  const star = (n, hub) => [
    ...fill(n - 1, (j) => [
      [j, j, 1],
      [n - 1, j, j % 2 ? 1 : -1],
    ]).flat(),
    [n - 1, n - 1, n - 1],
    [n - 1, n - 1, hub],
  ];

  test("is proved by a dominant diagonal, but not by one that falls short in its last digit", () => {
    expect(checkPsd(sparse(1001, star(1001, 0))).detail).toContain("dominant");
    expectRefuted(checkPsd(sparse(1001, star(1001, "-1e-20"))), star(1001, "-1e-20"));
  });

  test("is proved in binary64 by the roundings of its sparse rows, far below n²u", () => {
    // The path's Laplacian, with its diagonal raised by a share of 1e-12, in units in which it is not dominant.
    const unit = (j) => 1 + (j % 2);
    const entries = [
      ...fill(2000, (j) => [j, j, `${(j % 1999 ? 2 : 1) * unit(j) ** 2}.00000000001`]),
      ...fill(1999, (j) => [j + 1, j, -2]),
    ];
    expect(checkPsd(sparse(2000, entries)).detail).toContain("binary64");
  });
});

test("a row is not dominant if the entries below its diagonal outweigh it", () => {
  const n = ALWAYS_FACTORED + 1;
  const entries = [...fill(n, (j) => [j, j, j === 0 ? 0.5 : 1]), [1, 0, 1]];
  for (const S of [entries, entries.map(([i, j, s]) => [n - 1 - j, n - 1 - i, s])])
    expectRefuted(checkPsd(sparse(n, S)), S);
});

test("a pivot that fails among the sparse columns is not passed over", () => {
  const entries = [...fill(60, (j) => [j, j, 1]), ...fill(30, (j) => [2 * j + 1, 2 * j, 0.5])];
  for (const j of [0, 15, 29]) {
    const broken = [...entries, [2 * j + 1, 2 * j, 1]];
    expectRefuted(checkPsd(sparse(60, broken), undefined, 0), broken);
  }
});

test("the blocks in the kernels' memory do not overlap", () => {
  const [first, zeros, last] = upload([Float64Array.of(1, 2), 3, Float64Array.of(4)], 1);
  expect([...kernels.doubles(first, 2), ...kernels.doubles(zeros, 3), ...kernels.doubles(last, 1)]).toEqual([
    1, 2, 0, 0, 0, 4,
  ]);
});
