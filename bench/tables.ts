// Prints Markdown tables, a row at a time.
export const fixed = (value: number | undefined, digits = 2): string => value?.toFixed(digits) ?? "";

export const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

export function table(title: string, ...heads: string[]): void {
  console.log(`\n### ${title}\n`);
  row(...heads);
  row(...heads.map(() => "---"));
}
