// JUnit XML, as CI servers read it.

export interface TestCase {
  readonly name: string;
  readonly seconds?: number;
  /** A failure is a claim that does not hold. An error is a case that could not be judged. */
  readonly fault?: { readonly kind: "failure" | "error"; readonly message: string; readonly text?: string };
}

export interface TestSuite {
  readonly name: string;
  readonly cases: readonly TestCase[];
}

/** Text for XML or HTML, in an element or in an attribute. What XML cannot hold at all becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[<>&"'\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** The time is that of the cases together, as JUnit has it, even if they ran side by side. */
function totals(cases: readonly TestCase[]): string {
  const seconds = cases.reduce((sum, one) => sum + (one.seconds ?? 0), 0);
  const count = (kind: string): number => cases.filter(({ fault }) => fault?.kind === kind).length;
  return `tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}" time="${seconds.toFixed(3)}"`;
}

function caseXml(suite: string, { name, seconds = 0, fault }: TestCase): string {
  const head = `    <testcase classname="${escapeMarkup(suite)}" name="${escapeMarkup(name)}" time="${seconds.toFixed(3)}"`;
  if (!fault) return `${head}/>`;
  const { kind, message, text = message } = fault;
  return `${head}>\n      <${kind} message="${escapeMarkup(message)}">${escapeMarkup(text)}</${kind}>\n    </testcase>`;
}

export function junit(name: string, suites: readonly TestSuite[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="${escapeMarkup(name)}" ${totals(suites.flatMap(({ cases }) => cases))}>`,
    ...suites.flatMap((suite) => [
      `  <testsuite name="${escapeMarkup(suite.name)}" ${totals(suite.cases)}>`,
      ...suite.cases.map((one) => caseXml(suite.name, one)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}
