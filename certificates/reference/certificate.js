// Reads a certificate (§2), and gives each of its checks a verdict (§3).
import { coreOf } from "./core.js";
import { cover } from "./cover.js";
import { Q } from "./fractions.js";
import { identity } from "./identity.js";
import { anything, index, isObject, list, number, oneOf, parse, record, text } from "./json.js";
import { feasibility, value } from "./point.js";
import { normalForm, positive, readProblem, shapesFor } from "./problem.js";
import { bound, relaxation } from "./relaxation.js";
import { estimator, guarantee } from "./rounding.js";
import { optimum, rootBound } from "./tree.js";
import { expect, Malformed, Refuted, Undecided } from "./verdict.js";

const MOST = Number.MAX_SAFE_INTEGER;

const nodeFields = record(
  {},
  {
    lemmas: list(record({ form: text, facts: text }, { squares: list(text) })),
    bound: number,
    empty: oneOf([true]),
    facts: text,
    split: record({ form: text }, { step: number }),
    children: list(index(0, MOST), 2),
  },
);

function node(given, name) {
  const read = nodeFields(given, name);
  const count = (...keys) => keys.filter((key) => key in read).length;
  expect(count("bound", "empty") === count("facts"), `${name}: facts go with either bound or empty`);
  expect(count("split") === count("children"), `${name}: split and children go together`);
  return read;
}

function fraction(given, name) {
  const [, p, q] = (typeof given === "string" && /^([+-]?\d+)\/(0*[1-9]\d*)$/.exec(given)) || [];
  return p ? new Q(BigInt(p), BigInt(q)) : number(given, name);
}

function readCertificate(data) {
  expect(isObject(data), "expected an object");
  const second = oneOf(["quadcert/1", "quadcert/2"])(data.format, "format") === "quadcert/2";
  const problem = readProblem(data.problem);
  expect(second || !problem.needsVersion2, "this problem needs quadcert/2");
  const symmetry = record({ kind: oneOf(["sign", "phase"]), form: text });
  const readTree = record({}, { center: list(number, problem.n), cutoff: number, symmetry, nodes: list(node) });
  const tree = second && "tree" in data ? readTree(data.tree, "tree") : undefined;
  expect(tree?.nodes?.length !== 0, "tree.nodes: there is no root");
  const usesForm = ["y", "V", "rounding"].some((key) => key in data);
  const core = usesForm && problem.isModel ? coreOf(problem, tree?.center) : problem;
  const form = normalForm(core);

  const [m, r, { budget, listed }] = [
    form.constraints.length,
    data.V?.[0]?.length ?? data.rounding?.signs?.length,
    problem,
  ];
  const limits = record({ t: list(number, listed) }, { denominator: positive });
  const claims = { value: number, bound: number, relaxation: number };
  const fields = record(
    {
      format: text,
      problem: anything,
      claims: record({}, second ? { ...claims, optimumBound: number, infeasible: oneOf([true]) } : claims),
    },
    {
      x: shapesFor(problem.size, problem.complex, second ? fraction : number).vector,
      y: list(number, m),
      V: list(list(number, r), form.n),
      rounding: record({
        alpha: number,
        vectors: list(list(list(number, r)), m),
        signs: list(number, r),
        estimator: list(number, r + 1),
      }),
      sharpness: record({ optimumBound: number, cones: list(list(index(-MOST, MOST), problem.n)) }),
      ...(budget && {
        budget: record({}, { x: limits, V: limits, ...(budget.G && { w: list(number, budget.G.length) }) }),
      }),
      ...(second && { tree: anything }),
    },
  )(data, "certificate");
  expect(Object.keys(fields.claims).length > 0, "claims: there is none");
  return { ...fields, problem, form, tree };
}

function verdicts(certificate, other) {
  const { claims, x, y, V, rounding, sharpness, tree } = certificate;
  const checks = [];
  function run(name, wanted, check) {
    if (!wanted) return false;
    try {
      check(certificate);
      checks.push({ name, status: "proved" });
    } catch (error) {
      if (!(error instanceof Refuted || error instanceof Undecided)) throw error;
      checks.push({ name, status: error instanceof Refuted ? "refuted" : "undecided", detail: error.message });
    }
    return checks.at(-1).status === "proved";
  }
  const byWitness = !y && tree?.nodes?.[0]?.facts !== undefined;
  run("problem", other, () => identity(certificate, other));
  run("feasibility", x ?? claims.value, feasibility);
  run("value", claims.value, value);
  run("relaxation", V ?? claims.relaxation, relaxation);
  const bounded = run("bound", y ?? claims.bound, byWitness ? rootBound : bound);
  run("estimator", rounding, estimator);
  run("guarantee", rounding, guarantee);
  run("cover", sharpness, cover);
  run("optimum", claims.optimumBound ?? claims.infeasible ?? tree?.nodes, () =>
    optimum(certificate, y && bounded && claims.bound),
  );
  return checks;
}

/** Checks the text of a certificate, and that it is about the problem in `problemText`, if there is one. */
export function checkCertificate(certificateText, problemText) {
  try {
    const other = problemText === undefined ? undefined : readProblem(parse(problemText));
    const checks = verdicts(readCertificate(parse(certificateText)), other);
    const some = (status) => checks.some((check) => check.status === status);
    return { status: ["refuted", "undecided"].find(some) ?? "proved", checks };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return { status: "error", checks: [], detail: error.message };
  }
}
