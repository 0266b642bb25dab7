// Checks the options that `solve` and its kin share, and fills in their defaults.
import type { Spread } from "../branch/proof.js";
import { quote } from "../errors.js";
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import { measurePace } from "../pace.js";
import { readInteger, readNumber, readObject, readText, refuse } from "../problem/fields.js";
import { type Progress, Run } from "../run.js";
import type { Aim } from "../witness/ladder.js";
import type { Found } from "../witness/model/find.js";

/** The options of a search for the optimum, which `solve` and `certify` share. */
export interface OptimumOptions {
  /** Branch until the point is proved optimal. */
  optimal?: boolean;
  /** Branch until `optimumGap` is at most this. Default 0 where the objective lies on a lattice, and otherwise 1e-4. */
  within?: number | string;
  /** Branch, but solve no more nodes than this. */
  nodeLimit?: number;
  /** Seconds after which the search stops and proves what it has. Default: none. */
  timeLimit?: number;
  /** The most threads. Default: one for each core. */
  jobs?: number;
}

export interface SolveOptions extends OptimumOptions {
  /** The relative duality gap to prove. Default 1e-7; with `digits`, the best that they allow. */
  gap?: number | string;
  /** Fixes the working precision, in decimal digits. By default it rises as far as `gap` needs. */
  digits?: number;
  /** Seeds the random rounding and the local search. Default 1. */
  seed?: number;
  /** Multiplies the steps of the local search. Default 1. */
  effort?: number;
  /** A certificate of this problem, as data or as JSON text. The search goes on from its open leaves. */
  resume?: unknown;
  /** "i/N": with `resume`, work only on the i-th of N shares of the open leaves, counted from 1. */
  shard?: string;
  onProgress?: (progress: Progress) => void;
}

/** What the command adds to the options, so that a long search loses nothing. */
export interface Hooks {
  /** Whether the user has asked the work to stop. */
  readonly interrupted?: () => boolean;
  /** Is given the certificate of what has been reached, every minute or so. */
  readonly save?: (certificate: object) => void;
  /** Checks the tree of the certificate to resume on several threads. */
  readonly spread?: Spread;
}

export interface Settings extends Omit<Hooks, "interrupted"> {
  /** The gap by which `converged` is judged. */
  readonly gap: Dec;
  readonly aim: Aim;
  readonly seed: number;
  readonly effort: number;
  readonly run: Run;
  readonly optimal: boolean;
  readonly within?: Dec;
  readonly nodeLimit: number;
  readonly jobs?: number;
  readonly resume?: unknown;
  /** Which of `count` shares to work on, counted from 0. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** A point that is kept unless it is strictly beaten. */
  readonly start?: Found;
  /** Search for no point: the certificate holds `start`, or none. */
  readonly keepStart?: boolean;
  /** The value to prove optimal, in place of the best one. The search ends once a point shows that it is not. */
  readonly against?: Dec;
}

export const OPTIMUM_OPTIONS = ["optimal", "within", "nodeLimit", "timeLimit", "jobs"];
const OPTIONS = ["gap", "digits", "seed", "effort", "resume", "shard", "onProgress", ...OPTIMUM_OPTIONS];

const DEFAULT_GAP = new Dec(1n, -7);
const LEAST_GAP = new Dec(1n, 30 - LIMITS.solveDigits);

export function readAtLeast(value: unknown, place: string, least: Dec = Dec.ZERO): Dec {
  const number = readNumber(value, place);
  return number.cmp(least) >= 0 ? number : refuse(place, `it must be at least ${least}, but it is ${number}`);
}

function readShard(value: unknown): Settings["shard"] {
  const [, i, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(readText(value, "shard")) ?? []).map(Number);
  if (!(i >= 1 && i <= count)) refuse("shard", `it must be i/N with i from 1 to N, but it is ${quote(String(value))}`);
  return { index: i - 1, count };
}

function readSearch(options: SolveOptions): Omit<Settings, "gap" | "aim" | "seed" | "effort" | "run"> {
  const { optimal = false, within, nodeLimit = Infinity, jobs, resume, shard } = options;
  if (typeof optimal !== "boolean") refuse("optimal", "it must be true or false");
  if (shard !== undefined && resume === undefined) {
    refuse("shard", "it shares out the open leaves of a certificate, so it needs resume too");
  }
  return {
    optimal: optimal || within !== undefined || nodeLimit !== Infinity || resume !== undefined,
    within: within === undefined ? undefined : readAtLeast(within, "within"),
    nodeLimit: nodeLimit === Infinity ? Infinity : readInteger(nodeLimit, "node limit", 0, Number.MAX_SAFE_INTEGER),
    jobs: jobs === undefined ? undefined : readInteger(jobs, "jobs", 1, Number.MAX_SAFE_INTEGER),
    resume,
    shard: shard === undefined ? undefined : readShard(shard),
  };
}

export function readSettings(options: SolveOptions, { interrupted, save, spread }: Hooks = {}): Settings {
  readObject(options, "options", OPTIONS);
  const search = readSearch(options);
  const asked = options.gap === undefined ? undefined : readAtLeast(options.gap, "gap", LEAST_GAP);
  const digits =
    options.digits === undefined ? undefined : readInteger(options.digits, "digits", 2, LIMITS.solveDigits);
  // The root has the higher precisions, which the tree has not, so it must leave room for a narrow `within`.
  const usual = search.within?.sign ? DEFAULT_GAP.min(search.within.shift(-1)).max(LEAST_GAP) : DEFAULT_GAP;
  const target = asked ?? (digits ? new Dec(1n, -digits) : usual);
  const { seed = 1, effort = 1, timeLimit = Infinity } = options;
  const seconds = timeLimit === Infinity ? Infinity : readAtLeast(timeLimit, "time limit").toNumber();
  return {
    gap: asked ?? DEFAULT_GAP,
    aim: { gap: Math.min(target.toNumber(), 0.01), digits },
    seed: readInteger(seed, "seed", -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
    effort: Math.min(readAtLeast(effort, "effort").toNumber(), 1e9),
    run: new Run(seconds, options.onProgress, interrupted, measurePace),
    save,
    spread,
    ...search,
  };
}
