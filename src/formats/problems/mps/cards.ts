// The lines of an MPS file, split into fields: at white space in the free format, and at set columns in the fixed one.

export interface Card {
  readonly line: number;
  /** The section's keyword, in upper case. */
  readonly section: string;
  /** Whether this is the line that starts the section. Its fields are then the words after the keyword. */
  readonly starts: boolean;
  /** Empty fields are left out. A line of data has at least one. */
  readonly fields: string[];
}

const SECTION =
  /^(?:NAME|OBJSENSE?|OBJNAME|ROWS|USERCUTS|LAZYCONS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|SOS|SETS|INDICATORS|GENCONS|PWLOBJ|PWLNAM|PWLCON|ENDATA)$/;
/** Fixed fields start at columns 2, 5, 15, 25, 40 and 50. Past column 72 a card may have a number. */
const FIXED = /^ (..) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12}) {11}/;

function fixedFields(text: string): string[] | undefined {
  const uncommented = text.replace(/^(.{14}|.{39})\$.*/, "$1");
  const cells = FIXED.exec(uncommented.padEnd(72))?.slice(1) ?? [];
  const fields = cells.map((field) => field.trim()).filter((field) => field !== "");
  return fields.length > 0 ? fields : undefined;
}

/** In the fixed format, a line that does not keep to the columns is still split at white space. */
export function* cardsOf(text: string, fixed: boolean): Generator<Card> {
  let section = "";
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf("\n", start) + 1 || text.length;
    const content = text.slice(start, next).trimEnd();
    start = next;
    const words = content.trimStart().split(/\s+/, 8);
    if (words[0] === "" || words[0].startsWith("*")) continue;
    const keyword = words[0].toUpperCase();
    // A set may be named RHS, and a column anything. A line of data has more words, and mostly an indent.
    const most = keyword === "NAME" && section === "" ? 8 : /^(?:OBJ|QC|QS|CS)/.test(keyword) ? 2 : 1;
    if (SECTION.test(keyword) && words.length <= most) {
      section = keyword;
      yield { line, section, starts: true, fields: words.slice(1) };
    } else if (section !== "") {
      yield { line, section, starts: false, fields: (fixed && fixedFields(content)) || words };
    }
  }
}
