import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { certify, precision, sharpness, solve } from "#src/index.js";
import { answerPage } from "#src/report/html/answer.js";
import { precisionPage } from "#src/report/html/precision.js";
import { verifyCertificate } from "#src/verify/verified.js";
import { root, scratch } from "../support.js";

const [SCALE, DRAWN, LOADS] = ["How good is x?", "The problem, drawn", "Which constraints hold x back?"];
const [BUDGET, STAIRS, SHARP] = [
  "How x spends the budget",
  "Rounding without luck",
  "How far off can the relaxation be?",
];
const [GREEN, RED] = ["#22a06b", "#e04848"];

/** Parses a page, and holds it to what every page promises: no script, nothing to load, and no broken number. */
function open(html) {
  const { document } = parseHTML(html);
  expect(document.querySelectorAll("script, link, img, image, iframe, object, a, [src], [href]")).toHaveLength(0);
  expect(html).not.toMatch(/url\((?!#)|@import|NaN|undefined|Infinity|\[object/);
  const all = [...document.querySelectorAll("figure")];
  const figures = Object.fromEntries(all.map((figure) => [figure.querySelector("h2").textContent, figure]));
  const text = (selector) => document.querySelector(selector).textContent;
  return { document, figures, headings: Object.keys(figures), text, lead: text(".lead").trim() };
}

const checked = (certificate) => open(answerPage(verifyCertificate(certificate), "some/folder/title"));
const pageOf = ({ certificate, ...result }) => open(answerPage({ ...verifyCertificate(certificate), result }, "title"));
const handMade = (problem, claims, witnesses) => checked({ format: "quadcert/1", problem, claims, ...witnesses });
const kept = (name) => readFileSync(join(root, "certificates", name), "utf8");
const manifest = JSON.parse(kept("manifest.json"));
const words = (figure) => [...figure.querySelectorAll("text")].map((node) => node.textContent);
const diagonal = (...entries) => ({ A: { diagonal: entries } });

/** Turns pixels back into the numbers on the axes, by the ticks, as a reader does. */
function axesOf(figure) {
  const scales = ["x", "y"].map((axis, j) => {
    const ticks = [...figure.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map((tick) => ({
      pixel: Number(tick.getAttribute("transform").match(/-?[\d.]+/g)[j]),
      value: parseFloat(tick.textContent.replace("−", "-")),
    }));
    const [a, b] = [ticks[0], ticks.at(-1)];
    return (pixel) => a.value + ((pixel - a.pixel) * (b.value - a.value)) / (b.pixel - a.pixel);
  });
  const place = (pixels) => pixels.map((pixel, j) => scales[j](Number(pixel)));
  const path = (node) => [...node.getAttribute("d").matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map((m) => place(m.slice(1)));
  return {
    x: scales[0],
    dots: [...figure.querySelectorAll("circle")].map((dot) => place(["cx", "cy"].map((key) => dot.getAttribute(key)))),
    paths: (selector) => [...figure.querySelectorAll(`${selector} path`)].flatMap(path),
  };
}

const near = (numbers, places = 2) => numbers.map((number) => expect.closeTo(number, places));

describe("the verdict", () => {
  const ball = { objective: diagonal(3, 1), constraints: [diagonal(1, 1)] };
  const negated = { ...ball, objective: diagonal(-3, -1), sense: "min" };
  const [x, y, V] = [{ x: ["1", "0"] }, { y: ["3"] }, { V: [["1"], ["0"]] }];
  const long = "3.00000000000000000001";

  test.each([
    ["The maximum is 3.", ball, { value: "3", bound: "3" }, { ...x, ...y }],
    ["The maximum lies between 2 and 4.", ball, { value: "2", bound: "4" }, { ...x, ...y }],
    ["The minimum lies between -4 and -2.", negated, { value: "-2", bound: "-4" }, { ...x, ...y }],
    ["The maximum is at least 2.99999999999.", ball, { value: "2.999999999999999" }, x],
    ["The maximum is at most 3.00000000001.", ball, { bound: long }, y],
    ["The minimum is at most -3.", negated, { value: "-3" }, x],
    ["The minimum is at least -3.00000000001.", negated, { bound: `-${long}` }, y],
    ["The relaxation's maximum is at least 3.", ball, { relaxation: "3" }, V],
    [
      "The maximum lies between 3 and 3.0000000000000000001.",
      { ...ball, objective: diagonal(long, 1) },
      { value: long, bound: long },
      { ...x, y: [long] },
    ],
  ])("reads: %s", (sentence, problem, claims, witnesses) => {
    const { lead, text } = handMade(problem, claims, witnesses);
    expect([lead, text("title")]).toEqual([sentence, "title: proved"]);
  });

  test("leaves out a refuted number, and keeps a proved one", () => {
    const { lead, text } = handMade(ball, { value: "1.25", bound: "2.875" }, { ...x, y: ["2.875"] });
    expect([text(".headline"), lead]).toEqual(["A claim does not hold", expect.stringMatching(/^The check “bound”/)]);
    expect(text("main")).toMatch(/What is still proved\s*value1\.25/);
    expect(text("main")).not.toContain("2.875");
  });

  test.each(["valid", "forged"])("is the checker's, for the %s certificates", (folder) => {
    const names = Object.keys(manifest)
      .filter((path) => path.startsWith(folder) && manifest[path].status !== "error" && !path.includes("/problem-"))
      .filter((_, k) => folder === "valid" || k % 3 === 0);
    expect(names.length).toBeGreaterThan(10);
    for (const name of names) {
      const { text, lead } = checked(kept(name));
      expect([name, text("h1 .badge") === "proved", !lead.startsWith("The check")]).toEqual([
        name,
        folder === "valid",
        folder === "valid",
      ]);
    }
  });

  test("prints a number that is derived from inputs, and is past their limits", () => {
    const unit = { objective: { A: [[1]] }, box: 1 };
    const rounding = { alpha: 1.38, vectors: [[["1e-4000"]]], signs: [1], estimator: Array(2).fill(0.8921435591631) };
    expect(handMade(unit, { value: 1 }, { x: [1], V: [["1e-4000"]], rounding }).text("main")).toContain("e-8001");
    expect(pageOf(certify(unit, { x: ["1e-4000"] })).text(".parts")).toContain("1e-8000");
  });

  test("of certify says why an answer is not accepted, and where its parts came from", () => {
    const { lead, text, figures } = pageOf(certify(ball, { x: [2, 0] }));
    expect(`${text(".headline")}: ${lead}`).toMatch(/^The answer is not accepted: x is not feasible/);
    expect(text(".parts")).toMatch(/as given is about 12.*repaired.*computed by quadcert/);
    expect(axesOf(figures[DRAWN]).dots).toEqual([near([1, 0])]);
  });
});

describe("the figures", () => {
  // About the centre (5, −2), with u and v the offsets: maximise 2u + 2v on a disc that is cut at |v| = 0.6.
  const cut = {
    objective: { A: { diagonal: [0, 0] }, b: [1, 1], c: -6 },
    center: [5, -2],
    constraints: [diagonal(1, 1), { ...diagonal(0, 1), rhs: 0.36, name: "slab" }, { ...diagonal(1, 0), rhs: 2 }],
  };

  test("draw the feasible set, the point and its level curve where they are", () => {
    const { figures, headings, text } = pageOf(solve(cut));
    expect(headings).toEqual([SCALE, DRAWN, LOADS, STAIRS]);
    expect(text("header")).toContain("2 variables and 3 constraints");
    const { dots, paths } = axesOf(figures[DRAWN]);
    expect(dots).toEqual([near([5.8, -1.4])]);
    const edge = paths(`[fill="${GREEN}"]`).map(([x, y]) => Math.max(Math.hypot(x - 5, y + 2), Math.abs(y + 2) / 0.6));
    expect([Math.min(...edge), Math.max(...edge)]).toEqual(near([1, 1]));
    const circle = paths('[stroke="#3b7dd8"]').map(([x, y]) => Math.hypot(x - 5, y + 2));
    expect([Math.min(...circle), Math.max(...circle)]).toEqual(near([1, 1]));
    const level = paths('[aria-label="contour"]').filter(([x, y]) => Math.hypot(x - 5.8, y + 1.4) < 0.3);
    expect(level.length).toBeGreaterThan(5);
    for (const [x, y] of level) expect(x + y).toBeCloseTo(4.4, 1);
    expect(words(figures[LOADS])).toEqual(expect.arrayContaining(["slab", "100%", "32%"]));
    expect(figures[LOADS].textContent).toContain("of the limit: 2 of 3");
  });

  test("draw a point that is outside in red, with its excess", () => {
    const { figures } = handMade(cut, { value: "0" }, { x: ["5", "-1.1"] });
    expect(figures[DRAWN].querySelectorAll(`[fill="${RED}"] circle`)).toHaveLength(1);
    expect(words(figures[LOADS])).toEqual(expect.arrayContaining(["81%", "over by 130%", "0%"]));
    expect(figures[LOADS].textContent).toMatch(/Broken: 1 of 3.*stops at 200%/);
    expect(handMade(cut, { value: "0" }, { x: ["1e300", "0"] }).figures[DRAWN].textContent).toContain("outside the");
  });

  test("put the six values of the triangle on one scale", () => {
    // prettier-ignore
    const A = [[0.5, -0.25, -0.25], [-0.25, 0.5, -0.25], [-0.25, -0.25, 0.5]];
    const solved = solve({ objective: { A }, box: 1 });
    const { figures, headings } = pageOf(solved);
    const { x } = axesOf(figures[SCALE]);
    const ends = [...figures[SCALE].querySelectorAll("line[stroke]")].map((bar) => x(bar.getAttribute("x2")));
    const values = [2.25 / (2 * Math.log(6)), solved.paper.randomized, solved.paper.derandomized, 2, 2, 2.25];
    expect(ends).toEqual(near(values.map((value) => (100 * value) / 2.25)));
    const listed = solved.certificate.rounding.estimator.map((F, k) => near([k, Number(F)], 3));
    expect(axesOf(figures[STAIRS]).dots).toEqual(listed);
    expect(headings).not.toContain(DRAWN);
  });

  test("call a forged staircase unproved", () => {
    expect(checked(kept("forged/estimator-rises.json")).figures[STAIRS].textContent).toContain("not proved");
  });

  test("draw a line where a budget gives a constraint nothing", () => {
    const constraints = [diagonal(1, 0), diagonal(0, 1), diagonal(1, 1)];
    const problem = { objective: diagonal(1, 3), constraints, budget: { G: [[1, 1, 1]], h: [2] } };
    const { figures } = handMade(problem, { value: "3" }, { x: ["0", "1"], budget: { x: { t: ["0", "1", "1"] } } });
    const edge = axesOf(figures[DRAWN]).paths(`[fill="${GREEN}"]`);
    expect([0, 1].map((j) => Math.max(...edge.map((point) => point[j])))).toEqual(near([0, 1]));
    expect(words(figures[BUDGET]).slice(-3)).toEqual(["0", "1", "1"]);
  });

  test("name the units where the scales are wild", () => {
    const problem = { objective: diagonal(1, 1), constraints: [diagonal("1e-380", 0), diagonal(0, "1e380")] };
    const figure = handMade(problem, { value: "1" }, { x: ["1e190", "-1e-190"] }).figures[DRAWN];
    expect(words(figure)).toEqual(expect.arrayContaining(["x[0], in units of 1e190", "x[1], in units of 1e-190"]));
    expect(axesOf(figure).dots).toEqual([near([1, -1])]);
  });

  test("draw one complex variable in its plane", () => {
    const problem = { field: "complex", objective: { A: [[1]] }, box: 1 };
    const { figures, text } = handMade(problem, { value: "1" }, { x: [["0.6", "-0.8"]] });
    expect(words(figures[DRAWN])).toEqual(expect.arrayContaining(["Re x[0]", "Im x[0]"]));
    expect(axesOf(figures[DRAWN]).dots).toEqual([near([0.6, -0.8])]);
    expect(text(".point dd")).toBe("0.6 − 0.8i");
  });

  test("stay small for a large problem", () => {
    const x = Array.from({ length: 5000 }, (_, j) => (j === 77 ? "1" : "0.5"));
    const problem = { objective: diagonal(...x.map(() => 1)), box: 1 };
    const { document, figures, text } = handMade(problem, { value: "1" }, { x });
    expect(figures[LOADS].textContent).toContain("1 of 5000. The fullest is box on x[77] (100%)");
    expect(text("main")).toContain("The first 12 of 5000 variables");
    expect(String(document).length).toBeLessThan(50_000);
  });

  test("put the ratio of sharpness between the paper's lines", () => {
    const result = sharpness({ n: 2 });
    const { figures, lead } = pageOf(result);
    const { dots, paths } = axesOf(figures[SHARP]);
    expect(lead).toMatch(/^The relaxation is at least 1\.\d+ times/);
    expect(dots).toEqual([near([Math.log(result.m), Number(result.ratio)])]);
    const lines = [0, 4].map((lnM) => [lnM, 2 * Math.log(2 * Math.exp(lnM))]).concat([0, 4].map((l) => [l, 0.55 * l]));
    expect(paths('[aria-label="line"]')).toEqual(lines.map((point) => near(point)));
  });
});

describe("a model and its tree", () => {
  const [COURSE, TREE] = ["Closing in on the optimum", "The tree of cases"];
  // x − x² is at most 1/4 everywhere, so any weaker bound holds at any node with no facts.
  const problem = {
    objective: { A: [[-1]], linear: [1] },
    rows: [
      { linear: [3], lower: 1, name: "floor" },
      { linear: [1], upper: 1 },
    ],
  };
  const treeOf = (count) =>
    Array.from({ length: count }, (_, k) => ({
      bound: String(0.25 + 2 ** -Math.floor(Math.log2(k + 1))),
      facts: "",
      ...(2 * k + 2 < count && { split: { form: "-0.5,1:1" }, children: [2 * k + 1, 2 * k + 2] }),
    }));
  const certificate = (nodes, optimumBound) => ({
    format: "quadcert/2",
    problem,
    claims: { value: "0.2", optimumBound },
    x: ["1/3"],
    tree: { nodes },
  });

  test("show the rows at a fraction, each leaf at its depth, and the bound as it falls", () => {
    const { figures, headings, text } = checked(certificate(treeOf(7), "0.5"));
    expect([text(".headline"), headings]).toEqual(["x is within 60% of optimal", [COURSE, TREE]]);
    expect(text("main")).toMatch(/floor1at its lower siderow 20\.3333333333about 0\.667 from its upper side/);
    expect(text(".point dd")).toBe("1/3");
    expect(figures[TREE].querySelectorAll(`circle[fill="${GREEN}"]`)).toHaveLength(4);
    const bounds = axesOf(figures[COURSE]).paths('[stroke="#3b7dd8"]');
    expect([bounds[0], bounds.at(-1)]).toEqual([near([1, 1.25]), near([7, 0.5])]);
  });

  test("plot the search's own history where there is one", () => {
    const history = [
      { nodes: 1, bound: 2 },
      { nodes: 3, value: 0.1, bound: 1 },
      { nodes: 7, value: 0.2, bound: 0.5 },
    ];
    const { figures } = open(answerPage({ ...verifyCertificate(certificate(treeOf(7), "0.5")), history }, "title"));
    const values = axesOf(figures[COURSE]).paths(`[stroke="${GREEN}"]`);
    expect([values[0], values.at(-1)]).toEqual([near([3, 0.1]), near([7, 0.2])]);
  });

  test("stay small at 10,000 nodes", () => {
    const nodes = treeOf(10_001).map(({ bound, facts, ...rest }, k) => (k < 3 ? { bound, facts, ...rest } : rest));
    const { document, figures } = checked(certificate(nodes, "0.75"));
    expect(figures[TREE].textContent).toMatch(/10001 nodes.*A triangle stands for a subtree.*An open leaf/);
    expect(String(document).length).toBeLessThan(80_000);
  });

  test("call a forged tree unproved, and do not draw what is no tree", () => {
    const { figures, headings, text } = checked(certificate(treeOf(7), "0.3"));
    expect([headings, figures[TREE].textContent]).toEqual([[TREE], expect.stringContaining("not proved")]);
    expect(text("main")).not.toContain("4 leaves");
    expect(checked(certificate(treeOf(7).slice(0, 5), "0.5")).headings).toEqual([]);
  });
});

describe("the page of precision", () => {
  test("has each run in its table and its plots", () => {
    const result = precision({ objective: diagonal(1, 2), constraints: [diagonal(3, 3)] }, { digits: [20, 4] });
    const { document, figures, text } = open(precisionPage(result, "title"));
    const cells = [...document.querySelectorAll("tbody tr")].map((row) => [...row.children].map((c) => c.textContent));
    expect(cells.map((row) => row.slice(0, 2))).toEqual(result.rows.map(({ digits, gap }) => [String(digits), gap]));
    expect(text("main")).toContain(result.notes[0]);
    const digitsIn = (figure) => [...new Set(axesOf(figure).dots.map(([digits]) => Math.round(digits)))];
    expect(Object.values(figures).map(digitsIn)).toEqual(Array(3).fill([4, 20]));
  });

  test("has no mark for an error of 0", () => {
    const result = precision({ objective: diagonal(-1), box: 1 }, { digits: [16] });
    expect(open(precisionPage(result, "title")).figures["What the digits buy"].querySelector("circle")).toBeNull();
  });
});

describe("the bundled command", () => {
  const name = "</title><script>alert(1)</script>&amp;";
  const problem = {
    name,
    variables: ["<img src=x>", '"><script>'],
    objective: diagonal(3, 1),
    constraints: [{ ...diagonal(1, 1), name: "</svg><script>" }],
  };

  test.each([
    [["solve", "problem.json"], 0, DRAWN],
    [["verify", "forged.json"], 1, DRAWN],
    [["precision", "problem.json", "--digits", "8"], 0, "What the digits buy"],
  ])("writes the page of %j, in which names stay text", (args, exit, heading) => {
    const cwd = scratch();
    const forged = { format: "quadcert/1", problem, claims: { value: "3" }, x: ["2", "0"] };
    for (const [file, data] of Object.entries({ problem, forged })) {
      writeFileSync(join(cwd, `${file}.json`), JSON.stringify(data));
    }
    const command = [join(root, "dist/src/cli/quadcert.cjs"), ...args, "--html", "page.html"];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
    expect([status, stderr]).toEqual([exit, ""]);
    const { figures, headings, text } = open(readFileSync(join(cwd, "page.html"), "utf8"));
    expect(headings).toContain(heading);
    expect(text("h1")).toContain(name);
    if (heading === DRAWN) {
      expect(words(figures[DRAWN])).toEqual(expect.arrayContaining([...problem.variables, "</svg><script>"]));
    }
  });
});
