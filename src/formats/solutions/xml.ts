// XML as plain data, within the limits. Every value stays text, and no entity is expanded but those of XML itself.
import { InputError } from "../../errors.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { type Codecs, needed } from "../text/codecs.js";
import { failAt } from "../text/scanner.js";
import type { Fields } from "./format.js";

/** The parser takes some twenty times a file's size in memory, and far more for one long stretch of text. */
const MOST_CHARACTERS = LIMITS.fileBytes / 5;
const LONGEST_STRETCH = 100_000;
const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function checkSize(text: string): void {
  checkLimit("the size of the XML", text.length, MOST_CHARACTERS);
  for (let p = 0, tags = 0; p < text.length; tags++) {
    const next = text.indexOf("<", p) + 1 || text.length;
    checkLimit("the length of a tag in the XML", next - p, LONGEST_STRETCH);
    checkLimit("the number of tags in the XML", tags, LIMITS.entries);
    p = next;
  }
}

function unescaped(value: string): string {
  return value.replace(/&(?:#(\d{1,6})|#x([\da-f]{1,5})|(lt|gt|amp|quot|apos));/gi, (all, decimal, hex, name) =>
    name ? (ENTITIES[name] ?? all) : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex, 16)),
  );
}

/** Attributes and children alike become keys. A child that is repeated becomes a list. */
export function readXml(text: string, codecs: Codecs | undefined): Fields {
  checkSize(text);
  if (/<!(?:DOCTYPE|ENTITY)/i.test(text)) throw new InputError("it has a DOCTYPE or an entity, which is not read");
  const { XMLParser, XMLValidator } = needed(codecs).xml;
  const body = text.trimStart();
  const valid = XMLValidator.validate(body);
  if (valid !== true) failAt(valid.err.line, `the XML is damaged or cut short: ${valid.err.msg.slice(0, 100)}`);
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    processEntities: false,
    maxNestedTags: LIMITS.nesting,
    attributeValueProcessor: (_, value) => unescaped(value),
  });
  try {
    return parser.parse(body) as Fields;
  } catch (error) {
    const cause = String((error as Error).message).slice(0, 100);
    throw new InputError(/nested/i.test(cause) ? `the nesting is past the limit of ${LIMITS.nesting}` : cause);
  }
}
