// §4 of the paper, on the rounding in a certificate. F_k is computed here as the paper writes it, term by term.
import type { Certificate } from "../../src/verify/data.js";
import { demand, type Property } from "../property.js";
import type { OwnTrial } from "./own-trial.js";

type Rounding = NonNullable<Certificate["rounding"]>;

/** The ε of the certificate's format. */
const EPSILON = 1e-9;

const vectorsOf = ({ vectors }: Rounding): number[][] => vectors.flat().map((g) => g.map(Number));

/** F_k(ξ₁, …, ξ_k), where k is the number of signs given. */
function estimator(rounding: Rounding, signs: readonly number[]): number {
  const root = Math.sqrt(Number(rounding.alpha));
  let sum = 0;
  for (const g of vectorsOf(rounding)) {
    const norm = Math.hypot(...g);
    for (const theta of [root / norm, -root / norm]) {
      const fixed = signs.reduce((partial, sign, k) => partial + g[k] * sign, 0);
      const open = g.slice(signs.length).reduce((product, gk) => product * Math.cosh(theta * gk), 1);
      sum += Math.exp(theta * fixed) * open * Math.exp(-Math.abs(theta) * root * norm);
    }
  }
  return sum;
}

function ofRounding(name: string, statement: string, judge: (rounding: Rounding) => void): Property<OwnTrial> {
  return {
    name,
    statement,
    applies: ({ result }) => result?.certificate.rounding,
    judge: ({ result }) => judge(result.certificate.rounding!),
  };
}

export const DERANDOMIZATION_PROPERTIES: readonly Property<OwnTrial>[] = [
  {
    name: "rounding-given",
    statement: "the paper's rounding is proved wherever the relaxation gains anything",
    applies: ({ roundable }) => roundable,
    judge: ({ result }) => demand(result.paper, ["there is no proved rounding", ...result.warnings].join("; ")),
  },
  ofRounding("paper-21", "F₀ ≤ 1", (rounding) => {
    const start = estimator(rounding, []);
    demand(start <= 1, `F₀ = ${start}`);
  }),
  ofRounding("paper-22", "each listed F_k is the mean of the two that can follow it", (rounding) => {
    rounding.signs.forEach((_, k) => {
      const [plus, minus] = [1, -1].map((sign) => estimator(rounding, [...rounding.signs.slice(0, k), sign]));
      const [listed, mean] = [Number(rounding.estimator[k]), (plus + minus) / 2];
      demand(Math.abs(listed - mean) <= EPSILON * mean, `F_${k} is listed as ${listed}, but the mean is ${mean}`);
    });
  }),
  ofRounding("paper-monotone", "no F_k rises", (rounding) => {
    rounding.signs.forEach((_, k) => {
      const [before, after] = [k, k + 1].map((count) => estimator(rounding, rounding.signs.slice(0, count)));
      demand(after <= (1 + EPSILON) * before, `F rises from ${before} to ${after} at step ${k + 1}`);
    });
  }),
  ofRounding("paper-20", "the chosen ξ has |gᵀξ| ≤ √α‖g‖ for every g", (rounding) => {
    for (const g of vectorsOf(rounding)) {
      const product = g.reduce((sum, gk, k) => sum + gk * rounding.signs[k], 0);
      demand(product ** 2 <= Number(rounding.alpha) * Math.hypot(...g) ** 2, `gᵀξ = ${product} for g = (${g})`);
    }
  }),
];
