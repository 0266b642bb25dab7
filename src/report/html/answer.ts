// The page of a checked certificate, for solve, certify, verify and sharpness.
import type { Problem } from "../../problem/problem.js";
import type { Coordinate } from "../../verify/data.js";
import type { Verified } from "../../verify/verified.js";
import { partStory } from "../given.js";
import { finding, headline } from "../lead.js";
import { type Answer, numberRows, roughly } from "../numbers.js";
import type { History } from "../tree-shape.js";
import { problemInWords, variableName } from "../words.js";
import { ellipsesFigure } from "./ellipses.js";
import { loadFigures } from "./loads.js";
import { type Markup, markup, type Part } from "./markup.js";
import { badge, figures, header, page, section, terms } from "./page.js";
import { rowsSection } from "./rows.js";
import { scaleFigure } from "./scale.js";
import { sharpnessFigure } from "./sharpness.js";
import { staircaseFigure } from "./staircase.js";
import { treeFigures } from "./tree.js";

const MOST_VARIABLES = 12;

/** A checked certificate, with what only the command that made it can know. */
type Shown = Verified & { readonly reading?: string; readonly history?: History };

function lead(result: Answer): Part {
  const { status, checks, objections = [] } = result;
  if (status === "proved") return finding(result, (number) => markup`<b>${number}</b>`);
  if (objections.length > 0) return `${objections.join("; and ")}.`;
  const check = checks.find((one) => one.status === status);
  return check && `The check “${check.name}” says: ${check.detail}.`;
}

function verdict(result: Answer): Markup {
  const head = headline(result);
  return markup`${head && markup`<p class="headline">${head}</p>`}<p class="lead">${lead(result)}</p>`;
}

function problemSection(problem: Problem): Markup {
  const note = "This is the problem inside the certificate, and every claim is about it.";
  return section("The problem", [terms(problemInWords(problem)), markup`<p class="soft">${note}</p>`]);
}

function partsSection({ parts }: Answer): Part {
  if (!parts) return undefined;
  const rows = parts.map((report) => [report.part, partStory(report).map((line) => markup`<p>${line}</p>`)]);
  const note = "The plots, numbers and checks below are those of the certificate, after any repair.";
  return section("Where each part came from", [terms(rows, "parts"), markup`<p class="soft">${note}</p>`]);
}

function numbersSection(result: Answer): Part {
  const rows = numberRows(result).map(([label, number, meaning]) => [
    label,
    markup`${number}<small>${meaning}</small>`,
  ]);
  return rows.length > 0 && section(result.status === "proved" ? "The numbers" : "What is still proved", terms(rows));
}

function about(coordinate: Coordinate): string {
  const [re, im] = [coordinate].flat().map((part) => roughly(part, 10));
  const size = im?.replace(/^-/, "");
  return im ? `${re} ${size === im ? "+" : "−"} ${size.includes("/") ? `(${size})` : size}i` : re;
}

function pointSection({ x: exact, approximate }: Answer, problem: Problem): Part {
  const x = exact ?? approximate?.x;
  if (!x) return undefined;
  const rows = x.slice(0, MOST_VARIABLES).map((xj, j) => [variableName(problem, j), about(xj)]);
  const which = rows.length < x.length ? `The first ${rows.length} of ${x.length} variables, to` : "To";
  const [heading, standing] = exact
    ? ["The point x", "The proof is about the exact x, which is in the certificate."]
    : ["The approximate point", "It is not feasible, and nothing is proved of it."];
  return section(heading, [terms(rows, "point"), markup`<p class="soft">${which} ten digits. ${standing}</p>`]);
}

/** All that the page shows, without its frame. */
export function answerContent(shown: Shown, title: string): Markup {
  const { result, context, reading, history } = shown;
  const { problem } = context;
  const checks = result.checks.map(({ name, status, detail }) => [markup`${badge(status)} ${name}`, detail]);
  return markup`${[
    header(result, title, verdict(result), { problem, reading }),
    partsSection(result),
    figures([
      sharpnessFigure(result),
      ...treeFigures(shown, history),
      scaleFigure(shown),
      ellipsesFigure(shown),
      ...loadFigures(shown),
      staircaseFigure(shown),
    ]),
    problemSection(problem),
    numbersSection(result),
    section("The checks", terms(checks)),
    rowsSection(shown),
    pointSection(result, problem),
  ]}`;
}

export function answerPage(shown: Shown, title: string): string {
  return page(shown.result, title, answerContent(shown, title));
}
