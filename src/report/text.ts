/** A user's text with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** Rows as lines, with each column but the last padded to one width. */
export function columns(rows: readonly (readonly string[])[], indent = "  "): string[] {
  const widths: number[] = [];
  for (const row of rows) row.slice(0, -1).forEach((cell, c) => (widths[c] = Math.max(widths[c] ?? 0, cell.length)));
  return rows.map((row) => (indent + row.map((cell, c) => cell.padEnd(widths[c] ?? 0)).join("  ")).trimEnd());
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** At most `length` characters of a user's text. */
export function clipped(text: string, length: number): string {
  const characters = [...printable(text.slice(0, 2 * length + 1))];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}
