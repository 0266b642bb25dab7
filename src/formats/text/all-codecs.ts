import { parse } from "csv-parse/browser/esm/sync";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError } from "../../errors.js";
import { gunzip, unzip } from "./archives.js";
import type { Codecs } from "./codecs.js";
import { unxz } from "./xz.js";

function splitQuoted(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, trim: true, relax_quotes: true })[0] ?? [];
  } catch {
    throw new InputError("a quotation mark is not closed, or stands inside a cell");
  }
}

export const codecs: Codecs = { gunzip, unxz, unzip, splitQuoted, xml: { XMLParser, XMLValidator } };
