// The checks on the point x: `feasibility` and `value` (§4 and §11).
import { ONE } from "./fractions.js";
import { statedRanges } from "./region.js";
import { needLoads } from "./relaxation.js";
import { need } from "./verdict.js";

const between = (low, q, high) => (!low || low.le(q)) && (!high || q.le(high));

export function feasibility({ problem, x, budget }) {
  need(x, "x is missing");
  const { center, size, domain, rows } = problem;
  const z = x.map((xj, j) => xj.sub(center[j]));
  needLoads(problem, budget?.x, (p) => p.at(z));
  statedRanges(problem).forEach(({ l, u, step, anchor }, j) => {
    need(between(l, x[j], u), `coordinate ${j + 1} is outside its bounds`);
    need(!step || x[j].sub(anchor).div(step).isWhole(), `coordinate ${j + 1} is outside its domain`);
    const squaredModulus = () => x[j].mul(x[j]).add(x[j + size].mul(x[j + size]));
    need(domain[j] !== "unit" || squaredModulus().eq(ONE), `variable ${j + 1} is not on the unit circle`);
  });
  rows.forEach(({ p, lower, upper }, i) => need(between(lower, p.at(x), upper), `row ${i + 1} is violated`));
}

export function value({ problem: { s, f }, x, claims }) {
  need(x, "x is missing");
  need(s.mul(claims.value).le(s.mul(f.at(x))), "x misses the claimed value");
}
