import type { Dec } from "../exact/dec.js";

/** One way to decide whether S is PSD. */
export interface Route {
  readonly name: string;
  readonly work: number;
  /** True if S is proved PSD. Otherwise a vector that may refute it, or nothing. */
  run(): true | Dec[] | undefined;
}
