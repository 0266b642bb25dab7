// The page of a checked certificate, for solve, certify, verify and sharpness.
import type { CertifyResult } from "../../api/certify.js";
import { Dec } from "../../exact/dec.js";
import type { Coordinate, VerifyResult } from "../../verify/data.js";
import type { Verified } from "../../verify/verified.js";
import { partStory } from "../given.js";
import { numberRows, shorten } from "../terminal.js";
import { ellipsesFigure } from "./ellipses.js";
import { loadFigures, variableName } from "./loads.js";
import { type Markup, markup, type Part } from "./markup.js";
import { badge, figures, page, section, terms } from "./page.js";
import { scaleFigure } from "./scale.js";
import { sharpnessFigure } from "./sharpness.js";
import { staircaseFigure } from "./staircase.js";

const MOST_VARIABLES = 12;

/** Only the result of `certify` has parts and objections. */
type Answer = VerifyResult & Partial<Pick<CertifyResult, "parts" | "objections">>;

function provedLead(result: VerifyResult): Part {
  const { value, bound, relaxation, ratio, sense } = result;
  // The gap may have a hundred digits. The sentence needs only those that tell the value from the bound.
  const plain = { ...result, gap: undefined };
  const strong = (number: string, side: "reached" | "bound"): Markup => markup`<b>${shorten(plain, number, side)}</b>`;
  if (ratio) return markup`The relaxation is at least ${strong(ratio, "reached")} times the true optimum.`;
  const [optimum, good, bad] = sense === "max" ? ["maximum", "least", "most"] : ["minimum", "most", "least"];
  const [reached, limit] = [value && strong(value, "reached"), bound && strong(bound, "bound")];
  if (reached && limit) {
    if (reached.source === limit.source) return markup`The ${optimum} is ${reached}.`;
    const [low, high] = sense === "max" ? [reached, limit] : [limit, reached];
    return markup`The ${optimum} lies between ${low} and ${high}.`;
  }
  if (reached || limit) return markup`The ${optimum} is at ${reached ? good : bad} ${reached || limit}.`;
  return markup`The relaxation's ${optimum} is at ${good} ${strong(relaxation!, "reached")}.`;
}

function lead(result: Answer): Part {
  const { status, checks, objections = [] } = result;
  if (status === "proved") return provedLead(result);
  if (objections.length > 0) return markup`<b>The answer is not accepted:</b> ${objections.join("; and ")}.`;
  const check = checks.find((one) => one.status === status);
  const verdict = status === "refuted" ? "A claim does not hold" : "A claim could be neither proved nor refuted";
  return markup`<b>${verdict}.</b> ${check && `The check “${check.name}” says: ${check.detail}.`}`;
}

function partsSection({ parts }: Answer): Part {
  if (!parts) return undefined;
  const rows = parts.map((report) => [report.part, partStory(report).map((line) => markup`<p>${line}</p>`)]);
  const note = "The plots, numbers and checks below are those of the certificate, after any repair.";
  return section("Where each part came from", [terms(rows, "parts"), markup`<p class="soft">${note}</p>`]);
}

function numbersSection(result: VerifyResult): Part {
  const rows = numberRows(result).map(([label, number, meaning]) => [
    label,
    markup`${number}<small>${meaning}</small>`,
  ]);
  return rows.length > 0 && section(result.status === "proved" ? "The numbers" : "What is still proved", terms(rows));
}

function about(coordinate: Coordinate): string {
  const [re, im] = [coordinate].flat().map((part) => Dec.parse(part).round(10, "nearest"));
  return im ? `${re} ${im.sign < 0 ? "−" : "+"} ${im.abs()}i` : String(re);
}

function pointSection({ result: { x }, context }: Verified): Part {
  if (!x) return undefined;
  const rows = x.slice(0, MOST_VARIABLES).map((xj, j) => [variableName(context.problem, j), about(xj)]);
  const which = rows.length < x.length ? `The first ${rows.length} of ${x.length} variables, to` : "To";
  const note = `${which} ten digits. The proof is about the exact x, which is in the certificate.`;
  return section("The point x", [terms(rows, "point"), markup`<p class="soft">${note}</p>`]);
}

export function answerPage(verified: Verified, title: string): string {
  const { result } = verified;
  const checks = result.checks.map(({ name, status, detail }) => [markup`${badge(status)} ${name}`, detail]);
  return page(result, title, lead(result), [
    partsSection(result),
    figures([
      sharpnessFigure(result),
      scaleFigure(verified),
      ellipsesFigure(verified),
      ...loadFigures(verified),
      staircaseFigure(verified),
    ]),
    numbersSection(result),
    section("The checks", terms(checks)),
    pointSection(verified),
  ]);
}
