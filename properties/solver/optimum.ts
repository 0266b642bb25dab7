// What is asked of the search for the optimum, on small problems of every class and on models.
import { sample } from "fast-check";
import { merge } from "../../src/api/merge.js";
import type { SolveOptions } from "../../src/api/options.js";
import type { SolveResult } from "../../src/api/solve.js";
import { Dec } from "../../src/exact/dec.js";
import type { ProblemData } from "../../src/problem/data.js";
import type { Certificate } from "../../src/verify/data.js";
import { demandAgreement, demandSound } from "../checker/both.js";
import { mutant } from "../checker/mutations.js";
import { build } from "../generators/build.js";
import { type Dice, type Drawn, drawn, fromDice } from "../generators/dice.js";
import { drawRecipe, type Wishes } from "../generators/draw.js";
import { isModelFamily } from "../generators/recipe.js";
import { simplerRecipes } from "../generators/shrink.js";
import { modelClasses } from "../models/classes.js";
import { modelData } from "../models/data.js";
import { drawModel } from "../models/draw.js";
import { type ModelRecipe, smallModel } from "../models/recipe.js";
import { simplerModels } from "../models/shrink.js";
import { drawClosedForm } from "../oracles/closed-forms.js";
import { enumerate, type Optimum } from "../oracles/enumeration.js";
import { demand, type Group, type Property } from "../property.js";
import type { Solve } from "./own-trial.js";

/** A problem, and what brute force or a closed form says of it. */
export interface Posed {
  readonly problem: ProblemData;
  readonly optimum?: Optimum;
}

/** The reference checker takes every certificate, so the problems stay small. */
const SMALL = { maxVariables: 4, maxConstraints: 6 };
/** Their forms are nearly singular, so a tree may not close them in any useful time. */
const ILL_CONDITIONED: readonly string[] = ["scaled", "rounded", "degenerate"];
const MOST_NODES = 2000;

function posedModel(recipe: ModelRecipe): Posed {
  const { best, complete } = enumerate(smallModel(recipe));
  const scaled = best && ([String(Dec.parse(best[0]).shift(recipe.objective.power)), best[1]] as const);
  return { problem: modelData(recipe), optimum: { ...(scaled && { best: scaled }), complete } };
}

function drawPosed(dice: Dice, wishes: Wishes): Drawn<Posed> {
  const families = wishes.families.filter((family) => !ILL_CONDITIONED.includes(family));
  const main = dice.pick(families.length > 0 ? families : (["ellipsoids"] as const));
  if (main === "quadratic-rows" && dice.oneIn(3)) {
    const { problem, optimum, denominator = 1 } = drawClosedForm(dice);
    return { value: { problem, optimum: { best: [String(optimum), String(denominator)], complete: true } } };
  }
  if (isModelFamily(main)) return drawn(drawModel(dice, main, wishes), posedModel, simplerModels);
  const maxVariables = Math.min(wishes.maxVariables, SMALL.maxVariables);
  const maxConstraints = Math.min(wishes.maxConstraints, SMALL.maxConstraints);
  const recipe = drawRecipe(dice, main, { families, maxVariables, maxConstraints });
  return drawn(recipe, (one): Posed => ({ problem: build(one) }), simplerRecipes);
}

export class Search {
  private finished?: SolveResult;
  private known?: Optimum;

  constructor(
    readonly posed: Posed,
    private readonly solver: Solve,
  ) {}

  solve(options: SolveOptions): SolveResult {
    return this.solver(this.posed.problem, { optimal: true, jobs: 1, nodeLimit: MOST_NODES, ...options });
  }

  get result(): SolveResult {
    return (this.finished ??= this.solve({}));
  }

  /** Where there is no oracle, a proved point from another seed must still not be beyond any bound. */
  readonly optimum = (): Optimum =>
    (this.known ??= this.posed.optimum ?? {
      best: [this.solver(this.posed.problem, { seed: 2 }).value!, "1"],
      complete: false,
    });

  /** The same draws for the same problem. */
  draws<T>(count: number, draw: (dice: Dice) => T): T[] {
    const seed = [...JSON.stringify(this.posed)].reduce(
      (hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0,
      0,
    );
    return sample(
      fromDice((dice) => ({ value: draw(dice) })),
      { seed, numRuns: count },
    );
  }
}

function demandProved({ optimum }: Search, { certificate }: Pick<SolveResult, "certificate">, when: string): void {
  const statuses = demandSound(JSON.stringify(certificate), optimum);
  demand(
    statuses.every((status) => status === "proved"),
    `${when}, the checkers say ${statuses.join(" and ")}: ${JSON.stringify(certificate)}`,
  );
}

function demandClosed(search: Search, result: SolveResult, when: string): void {
  demandProved(search, result, when);
  const { closed, infeasible, value, optimumBound, approximate, warnings } = result;
  const { best, complete } = search.optimum();
  const reached = `${when}, the value is ${value ?? "missing"} and the bound ${optimumBound}: ${warnings.join("; ")}`;
  if (complete && !best) return demand(infeasible, `no point is feasible, but ${reached}`);
  // On a curved equation the optimum may be irrational. The bound then meets a point that is only nearly feasible.
  const nearly = !complete && (approximate ?? warnings.some((warning) => warning.includes("not quite feasible")));
  demand(infeasible || closed || nearly, `${reached}; the oracle has ${best?.join("/")}`);
}

/** The certificate with every bound made too strong by a hair, or by more. */
function overclaiming({ optimum, posed }: Search, dice: Dice, { format, problem, tree }: Certificate): object {
  const [numerator, denominator] = (optimum().best ?? ["0", "1"]).map((text) => Dec.parse(text));
  const [best, s] = [numerator.div(denominator, 40, "nearest"), posed.problem.sense === "min" ? -1 : 1];
  const claim = best.sub(
    best
      .abs()
      .max(Dec.ONE)
      .shift(-dice.pick([1, 4, 9, 20]))
      .times(s),
  );
  const clipped = (bound: unknown): string => String(Dec.parse(String(bound)).times(s).min(claim.times(s)).times(s));
  const nodes = tree?.nodes?.map((node) =>
    node.bound === undefined || dice.oneIn(3) ? node : { ...node, bound: clipped(node.bound) },
  );
  return { format, problem, claims: { optimumBound: String(claim) }, tree: { ...tree, nodes } };
}

function properties(mutants: number): Property<Search>[] {
  return [
    {
      name: "optimum",
      statement: "the search closes on the optimum of brute force or a closed form, and both checkers prove it",
      judge: (search) => demandClosed(search, search.result, "at the end"),
    },
    {
      name: "checkers-agree",
      statement: "on a certificate that is changed anywhere, the two checkers never say opposite things",
      judge(search) {
        const { certificate } = search.result;
        for (const text of search.draws(mutants, (dice) => mutant(dice, certificate, () => true)))
          demandAgreement(text);
      },
    },
    {
      name: "tree-mutations",
      statement: "no change to a tree or to its claims proves a false claim",
      applies: ({ result }) => result.certificate.tree,
      judge(search) {
        const { certificate } = search.result;
        const { format, problem, claims, tree } = certificate;
        const bare = {
          format,
          problem,
          claims: { optimumBound: claims.optimumBound, infeasible: claims.infeasible },
          tree,
        };
        const change = (dice: Dice): string =>
          mutant(dice, dice.oneIn(2) ? bare : overclaiming(search, dice, certificate), (key) => key !== "problem");
        for (const text of search.draws(mutants, change)) demandSound(text, search.optimum);
      },
    },
    {
      name: "resumed",
      statement: "a search that is stopped, shared out, merged and resumed proves the same optimum",
      applies: ({ result }) => (result.tree?.nodes ?? 0) > 1,
      judge(search) {
        const { nodes } = search.result.tree!;
        const [[nodeLimit, count]] = search.draws(1, (dice) => [dice.int(1, nodes - 1), dice.int(1, 3)]);
        const stopped = search.solve({ nodeLimit });
        const when = `after a stop at ${nodeLimit} nodes`;
        demandProved(search, stopped, when);
        const shards = Array.from({ length: count }, (_, i) =>
          search.solve({ resume: stopped.certificate, shard: `${i + 1}/${count}` }),
        );
        const merged = merge(shards.map(({ certificate }) => certificate));
        demandProved(search, merged, `${when} and a merge of ${count} shards`);
        demandClosed(search, search.solve({ resume: merged.certificate }), `${when}, ${count} shards and a resumption`);
      },
    },
  ];
}

/** `mutants` is the number of changed certificates that each of two properties tries on a problem. */
export function optimumGroup(wishes: Wishes, solver: Solve, mutants = 5): Group<Posed, Search> {
  return {
    inputs: fromDice((dice) => drawPosed(dice, wishes)),
    share: wishes.families.every(isModelFamily) ? 1 : 0.2,
    prepare: (posed) => new Search(posed, solver),
    classify: ({ posed: { problem, optimum } }) => ({
      ...modelClasses(problem),
      infeasible: Number(optimum?.complete === true && !optimum.best),
    }),
    properties: properties(mutants),
  };
}
