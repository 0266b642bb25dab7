// Quotients and roots, where it matters whether they are decimals.
import { Dec } from "../../exact/dec.js";

/** a / b for b ≠ 0: exact where that is a decimal, and otherwise rounded up. */
export function quotient(a: Dec, b: Dec): { value: Dec; exact: boolean } {
  if (a.sign === 0 || (b.m === 1n && b.e === 0)) return { value: a, exact: true };
  // Each factor 2 or 5 of b adds less than one digit.
  const long = a.div(b, String(a.m).length + 4 * String(b.m).length, "ceil");
  const exact = long.mul(b).cmp(a) === 0;
  return { value: Dec.parse(String(exact ? long : long.round(17, "ceil"))), exact };
}

export function exactQuotient(a: Dec, b: Dec): Dec | undefined {
  const { value, exact } = quotient(a, b);
  return exact ? value : undefined;
}

/** √a for a ≥ 0, if that is a decimal. */
export function exactRoot(a: Dec): Dec | undefined {
  const root = a.cmp(Dec.ONE) === 0 ? Dec.ONE : Dec.parse(String(a.sqrtFloor(String(a.m).length)));
  return root.mul(root).cmp(a) === 0 ? root : undefined;
}
