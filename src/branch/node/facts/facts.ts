// The facts of one node. Each is known by its text in a certificate, from which its polynomial is built here, in floats,
// as the checker builds it exactly.
import { Dec } from "../../../exact/dec.js";
import { regionOf } from "../../../problem/region.js";
import type { Ball } from "./balls.js";
import { type Bounds, boxFrame, type Frame } from "./frame.js";
import { type Geometry, inFloats, type Quadratic, readForm } from "./geometry.js";
import { boxInterior, ellipsoidInterior, type Interior } from "./interior.js";
import { type Linear, ONE, type Polynomial, scaled } from "./polynomial.js";

export interface Fact {
  /** As a certificate writes it, without the multiplier. */
  readonly text: string;
  readonly polynomial: Polynomial;
  readonly equation: boolean;
}

/** A linear fact by its name. */
export interface Named {
  readonly name: string;
  readonly form: Linear;
  readonly equation?: boolean;
}

/** A member of a clique: a form that lies in [−width, width]. */
export interface Member {
  readonly form: Linear;
  readonly width: number;
}

export class Facts {
  readonly frame: Frame;
  readonly interior: Interior;
  /** The linear rows and the path's facts, and the balls, with their forms in u. */
  readonly inequalities: Named[];
  readonly equations: Named[];
  readonly balls: Ball[];
  private readonly linears = new Map<string, Linear>([["1", ONE]]);
  private readonly members = new Map<string, Member>([["0", { form: ONE, width: 1 }]]);
  private readonly curved = new Map<string, Quadratic>();

  /** `path` and `balls` have their forms in z. `white` says that only the ellipsoids bound the problem. */
  constructor(
    readonly geometry: Geometry,
    readonly bounds: Bounds,
    path: readonly Named[],
    balls: readonly Ball[],
    white: boolean,
  ) {
    const { problem, middle, givens } = geometry;
    const own = white ? ellipsoidInterior(problem)! : undefined;
    const frame = (this.frame = own?.frame ?? boxFrame(bounds, middle));
    this.interior = own?.interior ?? boxInterior(frame, bounds, regionOf(problem));
    for (const given of givens) if (given.A) this.curved.set(given.name, given);
    const rows = givens.flatMap(({ name, A, affine, equation }) =>
      A ? [] : { name, form: inFloats(affine), equation },
    );
    const all = [...rows, ...path].map((fact) => ({ ...fact, form: frame.linear(fact.form) }));
    for (const { name, form } of all) this.linears.set(name, form);
    this.inequalities = all.filter(({ equation }) => !equation);
    this.equations = all.filter(({ equation }) => equation);
    this.balls = balls.map((ball) => ({ ...ball, forms: ball.forms.map((h) => frame.linear(h)) }));
  }

  /** What every relaxation of this node holds, but for the linear equations, which restrict the cone. */
  basic(): Fact[] {
    const units = this.geometry.problem.model?.domain.flatMap((domain, j) => (domain === "unit" ? j + 1 : [])) ?? [];
    const texts = [
      ...this.interior.terms.map(([text]) => text),
      ...[...this.curved.keys(), ...this.inequalities.map(({ name }) => name)].map((name) => `given ${name}`),
      ...units.map((j) => `unit ${j}`),
    ];
    return Array.from(new Set(texts), (text) => this.fact(text));
  }

  fact(text: string): Fact {
    const words = text.split(" ");
    const polynomial = this.polynomial(words);
    const equation = words[0] === "ends" || words[0] === "unit" || text.startsWith("given E");
    return { text, polynomial, equation };
  }

  private polynomial([kind, ...words]: string[]): Polynomial {
    const { frame, geometry } = this;
    const product = (a: Linear, b: Linear): Polynomial => frame.sum.product(a, b).take();
    switch (kind) {
      case "clique":
        return this.clique(words.map((word) => this.member(word)));
      case "product":
        return product(this.linear(words[0]), this.linear(words[1]));
      case "ends":
        return product(this.linear(`l${words[0]}`), this.linear(`u${words[0]}`));
      case "given":
        return this.curved.has(words[0])
          ? frame.quadratic(this.curved.get(words[0])!)
          : product(ONE, this.linear(words[0]));
      case "whole": {
        const h = frame.linear(inFloats(readForm(geometry, words[1])));
        return frame.sum.product(h, h).product(h, ONE, -Number(words[0])).take();
      }
      case "unit": {
        const parts = [0, geometry.problem.size].map((shift) => this.coordinate(Number(words[0]) + shift, Dec.ZERO));
        return parts.reduce((sum, x) => sum.product(x, x, -1), frame.sum.add(ONE)).take();
      }
      default: {
        const loads = geometry.loads.map((load) => frame.quadratic(load));
        const sigma = frame.sum.add(ONE, Number(words[0]));
        return loads.reduce((sum, load, i) => sum.add(load, -Number(words[i + 1])), sigma).take();
      }
    }
  }

  private clique(members: readonly Member[]): Polynomial {
    const { sum } = this.frame;
    const W = members.reduce((product, { width }) => product * width, 1);
    sum.term(0, (W * (members.length - 1)) / 2);
    for (let i = 1; i < members.length; i++) {
      for (let j = 0; j < i; j++)
        sum.product(members[i].form, members[j].form, W / (members[i].width * members[j].width));
    }
    return sum.take();
  }

  /** x_number − origin, with the coordinates numbered from 1. */
  private coordinate(number: number, origin: Dec): Linear {
    const constant = this.geometry.middle[number - 1].sub(origin).toNumber();
    return this.frame.linear({ index: [0, number], value: [constant, 1] });
  }

  /** The u of a coordinate that is numbered from 1, or −1 if it is fixed, and half the distance between its bounds. */
  private spanOf(number: number): { k: number; half: number } {
    const { index, value } = this.frame.images[number];
    return index.at(-1) === 0 ? { k: -1, half: 0 } : { k: index.at(-1)!, half: value.at(-1)! };
  }

  linear(name: string): Linear {
    let form = this.linears.get(name);
    if (form) return form;
    if (name.includes("~")) {
      const [ball, numbers] = name.split("~");
      const [rho, ...u] = numbers.split(",").map(Number);
      const { forms } = this.balls.find((each) => each.name === ball)!;
      form = forms.reduce((sum, h, i) => sum.add(h, -u[i]), this.frame.sum.add(ONE, rho)).take();
    } else {
      const { k, half } = this.spanOf(Number(name.slice(1)));
      form = k < 0 ? scaled(ONE, 0) : { index: [0, k], value: [half, name[0] === "l" ? half : -half] };
    }
    this.linears.set(name, form);
    return form;
  }

  member(word: string): Member {
    let member = this.members.get(word);
    if (member) return member;
    if (word.includes("|")) {
      const [p, q] = word.split("|").map((name) => this.linear(name));
      const both = this.frame.sum.add(p, 0.5).add(q, 0.5).take();
      member = { form: this.frame.sum.add(p, 0.5).add(q, -0.5).take(), width: both.value[both.index.indexOf(0)] };
    } else {
      const { k, half } = this.spanOf(Math.abs(Number(word)));
      member = { form: { index: [k], value: [Math.sign(Number(word)) * half] }, width: half };
    }
    this.members.set(word, member);
    return member;
  }
}
