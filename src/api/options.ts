// Checks the options that `solve` and its kin share, and fills in their defaults.
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import { readInteger, readNumber, readObject, refuse } from "../problem/fields.js";
import { type Progress, Run } from "../run.js";
import type { Aim } from "../witness/ladder.js";

export interface SolveOptions {
  /** The relative duality gap to prove. Default 1e-7; with `digits`, the best that they allow. */
  gap?: number | string;
  /** Fixes the working precision, in decimal digits. By default it rises as far as `gap` needs. */
  digits?: number;
  /** Seeds the random rounding and the local search. Default 1. */
  seed?: number;
  /** Multiplies the steps of the local search. Default 1. */
  effort?: number;
  /** Seconds after which the search stops and proves what it has. Default: none. */
  timeLimit?: number;
  onProgress?: (progress: Progress) => void;
}

export interface Settings {
  /** The gap by which `converged` is judged. */
  readonly gap: Dec;
  readonly aim: Aim;
  readonly seed: number;
  readonly effort: number;
  readonly run: Run;
}

const DEFAULT_GAP = new Dec(1n, -7);
const LEAST_GAP = new Dec(1n, 30 - LIMITS.solveDigits);

export function readAtLeast(value: unknown, place: string, least: Dec = Dec.ZERO): Dec {
  const number = readNumber(value, place);
  return number.cmp(least) >= 0 ? number : refuse(place, `it must be at least ${least}, but it is ${number}`);
}

export function readSettings(options: SolveOptions): Settings {
  readObject(options, "options", ["gap", "digits", "seed", "effort", "timeLimit", "onProgress"]);
  const asked = options.gap === undefined ? undefined : readAtLeast(options.gap, "gap", LEAST_GAP);
  const digits =
    options.digits === undefined ? undefined : readInteger(options.digits, "digits", 2, LIMITS.solveDigits);
  const target = asked ?? (digits ? new Dec(1n, -digits) : DEFAULT_GAP);
  const { seed = 1, effort = 1, timeLimit = Infinity } = options;
  return {
    gap: asked ?? DEFAULT_GAP,
    aim: { gap: Math.min(target.toNumber(), 0.01), digits },
    seed: readInteger(seed, "seed", -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
    effort: Math.min(readAtLeast(effort, "effort").toNumber(), 1e9),
    run: new Run(
      timeLimit === Infinity ? Infinity : readAtLeast(timeLimit, "time limit").toNumber(),
      options.onProgress,
    ),
  };
}
