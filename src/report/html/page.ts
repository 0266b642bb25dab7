// The frame of every report, and the blocks that go in it. A report holds no script and refers to nothing outside itself.
import type { Status, VerifyResult } from "../../verify/data.js";
import { clipped } from "../text.js";
import { type Subject, taskOf } from "../words.js";
import { type Markup, markup, type Part } from "./markup.js";
import { STYLE } from "./style.js";

type Headed = Pick<VerifyResult, "status" | "name" | "sense" | "n" | "constraints" | "warnings">;

export const badge = (status: Status): Markup => markup`<span class="badge ${status}">${status}</span>`;

export const section = (heading: string, body: Part): Markup => markup`<section><h2>${heading}</h2>${body}</section>\n`;

export function figure(heading: string, plot: Markup, caption: Part): Markup {
  return markup`<figure><h2>${heading}</h2>${plot}<figcaption>${caption}</figcaption></figure>\n`;
}

export function figures(list: readonly (Markup | undefined)[]): Part {
  return list.some(Boolean) && markup`<div class="figures">${list}</div>\n`;
}

/** Terms, each with what is said of it. */
export function terms(rows: readonly (readonly Part[])[], kind = ""): Markup {
  const items = rows.map(([term, meaning]) => markup`<div><dt>${term}</dt><dd>${meaning}</dd></div>`);
  return markup`<dl class="${kind}">${items}</dl>`;
}

/** `title` names the problem if it has no name of its own. It loses its folders, since a page is passed around. */
const nameOf = ({ name }: Headed, title: string): string => clipped(name ?? title.split(/[\\/]/).at(-1)!, 200);

/** `verdict` says in a line or two what is proved. */
export function header(result: Headed, title: string, verdict: Part, subject?: Subject): Markup {
  return markup`<header class="${result.status}">
<h1>${badge(result.status)} ${nameOf(result, title)}</h1>
<p class="soft">${taskOf(result, subject)}</p>
${verdict}
${result.warnings.map((warning) => markup`<p class="warning">Warning: ${warning}</p>`)}
</header>\n`;
}

/** A whole page. `policy` adds to a Content-Security-Policy that allows only styles, and `end` follows the footer. */
export function frame(parts: {
  title: Part;
  content: Part;
  footer: Part;
  style?: Markup;
  policy?: Markup;
  end?: Markup;
}): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${parts.policy}">
<title>${parts.title}</title>
<style>${STYLE}${parts.style}</style>
</head>
<body>
<main>
${parts.content}
</main>
<footer>${parts.footer}
Proved numbers are shortened to the safe side. The plots illustrate; they prove nothing.</footer>${parts.end}
</body>
</html>
`.source;
}

export function page(result: Headed, title: string, content: Part): string {
  const footer = "Made by quadcert. The paper is by Nemirovski, Roos and Terlaky (1999).";
  return frame({ title: `${nameOf(result, title)}: ${result.status}`, content, footer });
}
