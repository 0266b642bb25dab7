// The sections of an MPS file.
import { at, InputError, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { isNumber, parseNumber } from "../../text/scanner.js";
import { type Column, type ColumnModel, emptyExpression, INFINITY, type Product, type Row } from "../columns/model.js";
import type { Sense } from "../format.js";
import { applyBound, finishColumn, hasValue, setSides } from "./bounds.js";
import type { Card } from "./cards.js";
import { productsOf } from "./products.js";

/** A row as the sections describe it. */
interface Draft {
  readonly row: Row;
  readonly type: string;
  RHS?: Dec;
  RANGES?: Dec;
  products?: { section: string; entries: Product[] };
}

function fail(cause: string): never {
  throw new InputError(cause);
}

const endOf = (word: string): Dec =>
  /^[+-]?inf(?:inity)?$/i.test(word) ? INFINITY.times(word.startsWith("-") ? -1 : 1) : parseNumber(word);

export class Parser {
  /** The line that it has reached. */
  line = 0;
  private sense: Sense | undefined;
  private objectiveName: string | undefined;
  private readonly drafts = new Map<string, Draft>();
  private readonly columns: Column[] = [];
  private readonly indices = new Map<string, number>();
  /** The columns between the markers INTORG and INTEND. */
  private readonly marked = new Set<number>();
  private inMarkers = false;
  private lastColumn = "";
  private readonly sets = new Map<string, string>();
  private products: Product[] = [];
  private entries = 0;

  /** `fixed` lets a line of COLUMNS leave out the name of the line before. `sense` holds unless the file states one. */
  model(cards: Iterable<Card>, fixed: boolean, sense: Sense): ColumnModel & { warnings: string[] } {
    let ended = false;
    for (const card of cards) {
      this.line = card.line;
      at(`line ${card.line}`, () => {
        if (ended) fail("expected nothing after ENDATA");
        if (card.starts) this.start(card);
        else this.data(card, fixed);
      });
      ended = card.section === "ENDATA";
    }
    this.line++;
    if (!ended) fail("it has no line ENDATA; it may be cut short");
    return this.finish(this.sense ?? sense);
  }

  private start(card: Card): void {
    const { section, fields } = card;
    if (section.startsWith("OBJ") && fields.length > 0) this.data(card, false);
    if (!section.startsWith("Q")) return;
    const draft = section === "QCMATRIX" || fields.length > 0 ? this.draft(fields[0] ?? "") : this.objective();
    if ((section === "QCMATRIX") === (draft === this.objective())) {
      fail(
        `${section} is not read for ${quote(draft.row.name)}; use QUADOBJ for the objective, and QCMATRIX for a row`,
      );
    }
    if (draft.products) fail(`${quote(draft.row.name)} has a second quadratic section`);
    draft.products = { section, entries: (this.products = []) };
  }

  private data({ section, fields }: Card, fixed: boolean): void {
    // Some writers put the sense alone on a line below the name.
    if (section.startsWith("OBJSENS") || section === "NAME") {
      const word = /^(?:max|min)/i.exec(fields[0]) ?? fail(`expected MAX, MIN or a section, found ${quote(fields[0])}`);
      this.sense = word[0].toLowerCase() as Sense;
    } else if (section === "OBJNAME") this.objectiveName = fields[0];
    else if (["ROWS", "LAZYCONS", "USERCUTS"].includes(section)) this.row(fields);
    else if (section === "COLUMNS")
      this.entry(fixed && fields.length % 2 === 0 ? [this.lastColumn, ...fields] : fields);
    else if (section === "RHS" || section === "RANGES") this.side(section, fields);
    else if (section === "BOUNDS") this.bound(fields);
    else if (section.startsWith("Q")) {
      const i = this.index(fields[0]);
      this.pairs(fields.slice(1), (name, word) => this.products.push([i, this.index(name), parseNumber(word)]));
    } else {
      const kind = section === "INDICATORS" ? " of indicator constraints" : "";
      fail(`the section ${section}${kind} is not read; quadcert takes bounds, and linear and quadratic rows`);
    }
  }

  private draft(name: string): Draft {
    return this.drafts.get(name) ?? fail(`${quote(name)} is not in ROWS`);
  }

  private index(name: string): number {
    return this.indices.get(name) ?? fail(`${quote(name)} is not in COLUMNS`);
  }

  /** The first row of type N, unless OBJNAME says otherwise. */
  private objective(): Draft {
    if (this.objectiveName === undefined) this.row(["N", ""]);
    const draft = this.draft(this.objectiveName as string);
    return draft.type === "N" ? draft : fail(`the objective ${quote(draft.row.name)} is not of type N`);
  }

  private row(fields: string[]): void {
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    if (fields.length !== 2 || !/^[NLGE]$/.test(type)) fail("expected N, L, G or E, and the name of a row");
    if (this.drafts.has(name)) fail(`there are two rows named ${quote(name)}`);
    checkLimit("the number of rows", this.drafts.size, 2 * LIMITS.m);
    this.drafts.set(name, { row: { name, body: emptyExpression() }, type });
    if (type === "N") this.objectiveName ??= name;
  }

  /** One or two pairs of a name and a number. */
  private pairs(fields: string[], take: (name: string, word: string) => void): void {
    if (fields.length !== 2 && fields.length !== 4) fail("expected a name and a number, once or twice");
    checkLimit("the number of entries", (this.entries += fields.length / 2), LIMITS.entries);
    for (let k = 0; k < fields.length; k += 2) take(fields[k], fields[k + 1]);
  }

  private entry(fields: string[]): void {
    if (fields.includes("'MARKER'")) {
      this.inMarkers = fields.includes("'INTORG'");
      if (!this.inMarkers && !fields.includes("'INTEND'")) fail(`the marker ${quote(fields.at(-1) ?? "")} is not read`);
      return;
    }
    const name = (this.lastColumn = fields[0]);
    if (!this.indices.has(name)) this.indices.set(name, this.columns.push({ name }) - 1);
    checkLimit("n", this.columns.length, LIMITS.n);
    const j = this.index(name);
    if (this.inMarkers) {
      this.marked.add(j);
      this.columns[j].domain = "integer";
    }
    this.pairs(fields.slice(1), (row, word) => {
      const { linear } = this.draft(row).row.body;
      if (linear.has(j)) fail(`the entry of ${quote(name)} in ${quote(row)} is given twice`);
      linear.set(j, parseNumber(word));
    });
  }

  /** Some readers take the first of several sets, and some all. */
  private checkSet(section: string, name: string): void {
    const first = this.sets.get(section) ?? name;
    if (name !== first) fail(`${section} has the sets ${quote(first)} and ${quote(name)}; keep one`);
    this.sets.set(section, name);
  }

  private side(section: "RHS" | "RANGES", fields: string[]): void {
    if (fields.length % 2 === 1) this.checkSet(section, fields[0]);
    this.pairs(fields.slice(fields.length % 2), (name, word) => {
      const draft = this.draft(name);
      if (draft[section]) fail(`${quote(name)} is in ${section} twice`);
      draft[section] = draft.type === "N" ? parseNumber(word) : endOf(word);
    });
  }

  /** The name of the set may be left out, and a type that needs no value may have one. */
  private bound([word, ...fields]: string[]): void {
    const type = word.toUpperCase();
    const idle = fields.length === 3 || (fields.length === 2 && !this.indices.has(fields[1]) && isNumber(fields[1]));
    const value = (hasValue(type) && type !== "SC") || idle ? endOf(fields.pop() ?? "") : Dec.ZERO;
    if (fields.length < 1 || fields.length > 2) fail("expected the type of a bound, a set, a column and a value");
    if (fields.length === 2) this.checkSet("BOUNDS", fields[0]);
    applyBound(this.columns[this.index(fields[fields.length - 1])], type, value);
  }

  private finish(sense: Sense): ColumnModel & { warnings: string[] } {
    const { columns } = this;
    const goal = this.objective();
    const warnings = new Set<string>();
    const rows: Row[] = [];
    for (const draft of this.drafts.values()) {
      const { row, type, products } = draft;
      if (products) {
        for (const product of productsOf(products.section, products.entries, columns, warnings))
          row.body.quadratic.push(product);
      }
      if (type !== "N") setSides(rows[rows.push(row) - 1], type, draft.RHS, draft.RANGES);
      else if (draft !== goal)
        warnings.add(`${quote(goal.row.name)} is the objective; other rows of type N limit nothing`);
    }
    goal.row.body.constant = goal.RHS?.neg() ?? Dec.ZERO;
    const doubts = new Set<string>();
    columns.forEach((column, j) => {
      const doubt = finishColumn(column, this.marked.has(j));
      if (!doubt || doubts.has(doubt)) return;
      doubts.add(doubt);
      warnings.add(`${quote(column.name)} ${doubt}; readers differ on such columns, so state both bounds`);
    });
    return { sense, columns, objective: goal.row.body, rows, warnings: [...warnings] };
  }
}
