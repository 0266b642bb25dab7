// The result of the property suite: as a summary, and as JUnit.
import type { CheckResult } from "../../properties/check.js";
import type { PropertyResult } from "../../properties/run.js";
import { junit, type TestCase } from "../report/junit.js";
import { columns, counted, printable } from "../report/text.js";

function failureLines({ message, counterexample }: PropertyResult): string[] {
  return [message!, `counterexample: ${JSON.stringify(counterexample)}`];
}

/** A list, in indented lines that fit a terminal. */
function wrapped(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    if (lines.length > 0 && lines.at(-1)!.length + item.length < 100) lines[lines.length - 1] += `, ${item}`;
    else lines.push(`  ${item}`);
  }
  return lines;
}

export function checkSummary(result: CheckResult, replay: string, saved: readonly string[]): string {
  const { status, seed, properties, untested, drawn } = result;
  const failed = properties.filter((property) => property.status === "failed");
  const list = (title: string, items: readonly string[]): string[] =>
    items.length > 0 ? [title, ...wrapped(items)] : [];
  const blocks = [
    columns(properties.map((one) => [one.status, one.name, counted(one.runs, "run"), one.statement])),
    list("Applied to no problem:", untested),
    list(
      "Problems drawn, by class:",
      Object.entries(drawn).map(([name, count]) => `${name} (${count})`),
    ),
    ...failed.map((one) => [`${one.name} failed:`, ...failureLines(one).map((line) => `  ${line}`)]),
    list("Saved:", saved),
    [
      `${status.toUpperCase()}  ${failed.length} of ${properties.length} properties failed, with the seed ${seed}`,
      ...(failed.length > 0 ? [`Replay: ${replay}`] : []),
    ],
  ];
  const texts = blocks.filter((block) => block.length > 0).map((block) => block.map(printable).join("\n"));
  return `${texts.join("\n\n")}\n`;
}

/** One test case for each property. `times` has the seconds that each took. */
export function checkJunit(
  { properties, seed }: CheckResult,
  replay: string,
  times: ReadonlyMap<string, number>,
): string {
  const cases = properties.map((property): TestCase => {
    const { name, status, statement, message = "" } = property;
    const seconds = times.get(name);
    if (status === "passed") return { name, seconds };
    const text = [statement, ...failureLines(property), `seed: ${seed}`, `replay: ${replay}`].join("\n");
    return { name, seconds, fault: { kind: "failure", message, text } };
  });
  return junit("quadcert", [{ name: "quadcert check", cases }]);
}
