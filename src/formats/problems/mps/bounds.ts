// The bounds of an MPS file's columns, and the sides of its rows.
import { InputError, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { type Column, INFINITE, type Row, setEnd } from "../columns/model.js";

export const hasValue = (type: string): boolean => !["FR", "MI", "PL", "BV"].includes(type);

export function applyBound(column: Column, type: string, value: Dec): void {
  if (type === "SC" || type === "SI") {
    throw new InputError(`${quote(column.name)} is semi-continuous (${type}), and such variables are not read`);
  }
  if (!/^(?:LO|UP|FX|LI|UI|FR|MI|PL|BV)$/.test(type)) throw new InputError(`${quote(type)} is no type of bound`);
  if (["LO", "LI", "FX"].includes(type)) setEnd(column, "lower", value);
  if (["UP", "UI", "FX"].includes(type)) setEnd(column, "upper", value);
  if (type === "FR" || type === "MI") column.lower = undefined;
  if (type === "FR" || type === "PL") column.upper = undefined;
  if (type === "LI" || type === "UI") column.domain ??= "integer";
  if (type === "BV") Object.assign(column, { domain: "binary", lower: Dec.ZERO, upper: Dec.ONE });
}

/** Fills in the ends that the file has not stated, which are not yet keys. Where readers differ, it says what it took. */
export function finishColumn(column: Column, marked: boolean): string | undefined {
  const [hasLower, hasUpper] = ["lower", "upper"].map((side) => side in column);
  if (!hasLower && column.upper?.sign === -1) return "has only a negative upper bound, and so gets no lower bound";
  if (!hasLower) column.lower = Dec.ZERO;
  if (!marked || hasUpper) return undefined;
  if (hasLower) return "is an integer with only a lower bound, and gets no upper bound";
  column.upper = Dec.ONE;
  return "is an integer with no bounds, and is read as 0 or 1";
}

/** The sides of a row of type L, G or E, from its right-hand side and its range R. */
export function setSides(row: Row, type: string, rhs = Dec.ZERO, R: Dec | undefined): void {
  const upward = type === "G" || (type === "E" && R?.sign !== -1);
  const width = R?.abs() ?? (type === "E" ? Dec.ZERO : INFINITE);
  setEnd(row, upward ? "lower" : "upper", rhs);
  if (width.cmp(INFINITE) < 0) setEnd(row, upward ? "upper" : "lower", upward ? rhs.add(width) : rhs.sub(width));
}
