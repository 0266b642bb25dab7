// That a parser reads a damaged file or refuses it with an InputError. It never crashes, and never hangs.
import { array, constantFrom, nat, oneof, record, string, tuple } from "fast-check";
import { strToU8 } from "fflate";
import { InputError } from "../../src/errors.js";
import { demand, type Group } from "../property.js";
import { awaitWithin } from "../time-limit.js";
import { type Sample, samples } from "./samples.js";

const MARKS = ["", ...'\n\r\t ,;:"\\{}[]()=*^/<>+-.e019\0\xff', "\xef\xbb\xbf", "\xff\xfe", "\xe2\x88\x92"];
const NUMBERS = [
  "0",
  "-1",
  "0.5",
  "1e400",
  "1e-400",
  "1e999999999",
  "2147483648",
  "99999999999",
  "2999999",
  "199999",
  "9".repeat(400),
];
const WORDS = ["NaN", "inf", "null", "true", "[]", "{}", '""', "__proto__", "constructor", "[".repeat(100)];

const FLOOD = 2000;

const edit = record({
  kind: constantFrom("splice", "word", "word", "cut", "repeat", "line", "flood"),
  at: nat(9999).map((k) => k / 10_000),
  length: nat(12),
  put: oneof(constantFrom(...MARKS), constantFrom(...NUMBERS), constantFrom(...WORDS), string({ maxLength: 3 })),
});

function edited(
  text: string,
  { kind, at, length, put }: { kind: string; at: number; length: number; put: string },
): string {
  const start = Math.floor(at * text.length);
  const [head, tail] = [text.slice(0, start), text.slice(start)];
  if (kind === "cut") return head;
  if (kind === "repeat") return head + tail.slice(0, 4 * length) + tail;
  // A long run of one piece shows a pattern that backtracks, and work that grows faster than the file.
  if (kind === "flood") return head + (length % 2 ? put : tail.slice(0, 1 + length)).slice(0, 13).repeat(FLOOD) + tail;
  if (kind === "line") return head.replace(/(^|\n)[^\n]{0,200}$/, "$1") + tail.slice(tail.indexOf("\n") + 1);
  // A whole word or number that is replaced leaves the syntax intact, and so reaches the code behind the parser.
  if (kind === "word") return head.replace(/[\w.+-]{1,40}$/, "") + tail.replace(/[\w.+-]+/, () => put);
  return head + put + tail.slice(length >> 2);
}

interface Mangled {
  readonly format: string;
  readonly text: string;
}

/** What the parser threw, if anything, and whether the file was whole. */
interface Reading {
  readonly thrown?: unknown;
  readonly whole: boolean;
}

export function mangledFiles(seconds: number): Group<Mangled, Reading> {
  // Some samples have to be solved first, so they wait until the group runs.
  let files: Record<string, Sample>;
  return {
    get inputs() {
      files ??= samples();
      return tuple(constantFrom(...Object.keys(files)), array(edit, { maxLength: 3 })).map(([format, edits]) => ({
        format,
        text: edits.reduce(edited, files[format].text),
      }));
    },
    share: 30,
    prepare({ format, text }) {
      const whole = text === files[format].text;
      return awaitWithin(seconds, () => files[format].read(strToU8(text, true))).then(
        () => ({ whole }),
        (thrown: unknown) => ({ thrown, whole }),
      );
    },
    properties: [
      {
        name: "mangled-files",
        statement: "a mangled file is read, or refused with an InputError",
        judge({ thrown, whole }) {
          if (thrown === undefined) return;
          if (!(thrown instanceof InputError)) throw thrown;
          demand(!whole, `the whole file is refused: ${thrown.message}`);
        },
      },
    ],
  };
}
