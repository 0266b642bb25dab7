// The search itself: threads, limits, saving and resuming.
import { afterEach, expect, test, vi } from "vitest";
import { readSettings } from "#src/api/options.js";
import { solveProblem, withCertificate } from "#src/api/solve.js";
import { Helper } from "#src/branch/helper.js";
import { JobRunner } from "#src/branch/job.js";
import { NodeSolver } from "#src/branch/node/solver.js";
import { Dec } from "#src/exact/dec.js";
import { solve, verify } from "#src/index.js";
import { parseProblem } from "#src/problem/problem.js";
import { cycle, DISC, expectAscending, randomProblem } from "../answers.js";
import { bruteForce, expectStands, knapsack, searched } from "./support.js";

const problem = knapsack(8, 4);
const optimum = String(bruteForce(problem));
const whole = searched(problem);
const text = ({ certificate }) => JSON.stringify(certificate);
const hooked = (options, hooks, more = {}) =>
  solveProblem(parseProblem(problem), { ...readSettings({ optimal: true, jobs: 1, ...options }, hooks), ...more });

afterEach(() => vi.restoreAllMocks());

test("the optimum is that of brute force, and only the root and the leaves keep a witness", () => {
  expect(whole).toMatchObject({ value: optimum, optimal: true, closed: true, tree: { open: 0 }, warnings: [] });
  const inner = whole.certificate.tree.nodes.slice(1).filter(({ children }) => children);
  expect(inner.length).toBeGreaterThan(4);
  expect(inner.filter(({ facts }) => facts !== undefined)).toEqual([]);
});

/** Holds this thread back until a helper has had a job. */
function waitingForHelpers() {
  const send = vi.spyOn(Helper.prototype, "send");
  const { run } = JobRunner.prototype;
  vi.spyOn(JobRunner.prototype, "run").mockImplementation(function (...args) {
    if (send.mock.calls.length === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    return run.apply(this, args);
  });
  return send;
}

test("the bytes are the same on two threads", () => {
  const send = waitingForHelpers();
  expect(text(solve(problem, { optimal: true, jobs: 2 }))).toBe(text(whole));
  expect(send).toHaveBeenCalled();
});

test.each([
  ["fails", () => ({})],
  ["dies", () => undefined],
])("the job of a helper that %s is done without it", (_, reply) => {
  const send = waitingForHelpers();
  const { receive } = Helper.prototype;
  const { now } = Date;
  let skipped = 0;
  vi.spyOn(Date, "now").mockImplementation(() => now() + (skipped += send.mock.calls.length > 0 ? 1000 : 0));
  vi.spyOn(Helper.prototype, "receive").mockImplementation(function () {
    const real = receive.call(this);
    return real?.report ? reply() : real;
  });
  expect(text(solve(problem, { optimal: true, jobs: 2 }))).toBe(text(whole));
  expect(send).toHaveBeenCalled();
});

test("without Node's modules, the search keeps to one thread", () => {
  vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  expect(text(solve(problem, { optimal: true, jobs: 4 }))).toBe(text(whole));
});

test("a node limit leaves a weaker claim, and resuming again and again reaches the optimum", () => {
  let result = searched(problem, { nodeLimit: 0 });
  expect(result).toMatchObject({ closed: false, tree: { nodes: 3, open: 2 } });
  expect(result.warnings.at(-1)).toMatch(/node limit of 0/);
  for (let runs = 0; !result.closed && runs < 100; runs++) {
    const before = result;
    result = searched(problem, { resume: text(before), nodeLimit: 5 });
    expectAscending(before.value ?? optimum, optimum, result.optimumBound, before.optimumBound);
    expect(result.tree.nodes).toBeLessThanOrEqual(before.tree.nodes + 10);
  }
  expect(result).toMatchObject({ value: optimum, optimal: true });
  expect(text(searched(problem, { resume: result.certificate }))).toBe(text(result));
});

test.each([0, 30, 300])("an interruption after %d looks at the clock leaves a proof", (looks) => {
  const result = expectStands(withCertificate(hooked({}, { interrupted: () => looks-- <= 0 })), problem);
  expect(result).toMatchObject({ closed: false });
  expect(result.warnings.at(-1)).toMatch(/interrupted/);
  expectAscending(optimum, result.optimumBound);
});

test("a time limit that strikes in the root's relaxation leaves a proof", () => {
  const result = searched(randomProblem({ n: 6, m: 20, rank: 1 }), { timeLimit: 0 });
  expect([result.closed, result.warnings.at(-1)]).toEqual([false, expect.stringMatching(/time limit ended/)]);
});

test("every save is a certificate, and the course of the search is reported", () => {
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => (now += 100));
  const [saved, lines] = [[], []];
  const save = (certificate) => saved.push(verify(withCertificate({ result: {}, certificate }).certificate));
  const { history } = hooked({ onProgress: ({ detail }) => lines.push(detail) }, { save });
  expect(saved.length).toBeGreaterThan(0);
  expect(saved.filter(({ status }) => status !== "proved")).toEqual([]);
  expect(lines).toContainEqual(expect.stringMatching(/^value \d+ {2}bound \d+ {2}distance [\d.]+% {2}\d+ open/));
  expectAscending(...history.map(({ bound }) => -bound));
  expect(history.at(-1)).toMatchObject({ value: Number(optimum), bound: Number(optimum) });
});

test("a narrower gap reopens the leaves that no longer reach it", () => {
  const loose = searched(problem, { within: 0.99 });
  expect(loose).toMatchObject({ closed: true, optimal: false, tree: { open: 0 } });
  expect(searched(problem, { resume: loose.certificate })).toMatchObject({ value: optimum, optimal: true });
});

test("a certificate of plain solve resumes, with its relaxation", () => {
  const slabs = randomProblem({ n: 5, m: 15, rank: 1 });
  const { certificate, bound } = solve(slabs);
  expect(certificate.format).toBe("quadcert/1");
  expect(searched(slabs, { resume: certificate })).toMatchObject({ closed: true, bound, converged: true });
});

test("what is resumed must be proved, and about this problem", () => {
  const forged = structuredClone(whole.certificate);
  forged.tree.nodes.findLast(({ bound }) => bound).bound = "-1000";
  expect(() => solve(problem, { resume: forged })).toThrow(/to resume: its check "optimum" is refuted/);
  expect(() => solve(knapsack(8, 2), { resume: whole.certificate })).toThrow(/another problem/);
  expect(() => solve(cycle(5), { resume: solve(DISC).certificate })).toThrow(/another problem/);
});

test("a search against a value ends as soon as a point beats it", () => {
  const { result } = hooked({}, {}, { against: Dec.from(-1000) });
  expect(result.status).toBe("proved");
  expectAscending(-999, result.value);
  expect(result.tree?.nodes ?? 0).toBeLessThan(whole.tree.nodes);
});

test("a problem that is too large to branch on gets the root's answer, and a warning", () => {
  vi.spyOn(NodeSolver, "fits").mockReturnValue("it is huge");
  const slabs = randomProblem({ n: 5, m: 15, rank: 1 });
  const result = searched(slabs);
  expect(result).toMatchObject({ closed: false, certificate: solve(slabs).certificate });
  expect(result.warnings).toEqual([expect.stringMatching(/too large.* to branch on: it is huge/)]);
  const plain = searched({ ...problem, rows: [{ linear: problem.rows[0].linear, upper: 100 }] }, { optimal: false });
  expect([plain.bound, plain.warnings]).toEqual([undefined, ["no bound was proved: it is huge"]]);
});
