// HTML in which text stays text: whatever goes into a template is escaped, unless it is markup already.
import { escapeMarkup } from "../junit.js";
import { printable } from "../text.js";

export class Markup {
  constructor(readonly source: string) {}
}

/** False and undefined leave nothing, so that a part can be conditional. */
export type Part = Markup | string | number | false | undefined | readonly Part[];

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === "object") return part.map(sourceOf).join("");
  return part === false || part === undefined ? "" : escapeMarkup(printable(String(part)));
}

export function markup(pieces: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(pieces.map((piece, k) => piece + sourceOf(parts[k])).join(""));
}
