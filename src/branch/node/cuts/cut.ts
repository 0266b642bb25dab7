/** A fact that Y violates. */
export interface Cut {
  /** About the distance from Y to where it holds. */
  readonly depth: number;
  /** Most cuts that are found are never used, so their text is written on demand. */
  text(): string;
}
