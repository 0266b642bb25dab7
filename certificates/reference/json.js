// JSON with its numbers kept as they are written, and the shapes that the fields may have (§2).
import { decimal } from "./fractions.js";
import { expect, Malformed } from "./verdict.js";

/** A JSON number. */
class Numeral {
  constructor(text) {
    this.text = text;
  }
}

export function parse(text) {
  try {
    JSON.parse(text);
  } catch (error) {
    throw new Malformed(error.message);
  }
  // The syntax is right, so commas and colons can be skipped.
  const tokens = text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[\w.+-]+/g);
  const next = () => tokens.next().value[0];
  function value(token, depth) {
    expect(depth <= 32, "the JSON is nested too deeply");
    if (token !== "[" && token !== "{") return /^[\d-]/.test(token) ? new Numeral(token) : JSON.parse(token);
    const items = [];
    for (let item = next(); item !== "]" && item !== "}"; item = next()) {
      items.push(token === "[" ? value(item, depth + 1) : [JSON.parse(item), value(next(), depth + 1)]);
    }
    if (token === "[") return items;
    expect(new Map(items).size === items.length, "a key appears twice");
    return Object.fromEntries(items);
  }
  return value(next(), 0);
}

export const isObject = (value) => Object.getPrototypeOf(value ?? 0) === Object.prototype;

// A shape is a function from a value and its name to what the value means.

export function number(value, name) {
  const q = decimal(value instanceof Numeral ? value.text : typeof value === "string" ? value : "");
  expect(q, `${name}: expected a decimal number`);
  return q;
}

/** A whole number from `low` to `high`, to count or to index with. */
export const index = (low, high) => (value, name) => {
  const q = number(value, name);
  expect(q.isWhole() && low <= q.floor().n && q.floor().n <= high, `${name}: expected a whole number in its range`);
  return Number(q.floor().n);
};

export function text(value, name) {
  expect(typeof value === "string", `${name}: expected a string`);
  return value;
}

export const oneOf = (choices) => (value, name) => {
  expect(choices.includes(value), `${name}: expected ${choices.join(" or ")}`);
  return value;
};

export const list = (shape, length) => (value, name) => {
  expect(Array.isArray(value), `${name}: expected a list`);
  expect(length === undefined || value.length === length, `${name}: expected ${length} entries`);
  return value.map((item, k) => shape(item, `${name}[${k}]`));
};

/** An object with no other keys than these. */
export const record =
  (required, optional = {}) =>
  (value, name) => {
    expect(isObject(value), `${name}: expected an object`);
    for (const key of Object.keys(required)) expect(Object.hasOwn(value, key), `${name}: "${key}" is missing`);
    const fields = {};
    for (const [key, field] of Object.entries(value)) {
      const shapes = Object.hasOwn(required, key) ? required : optional;
      expect(Object.hasOwn(shapes, key), `${name}: unknown key "${key}"`);
      fields[key] = shapes[key](field, `${name}.${key}`);
    }
    return fields;
  };

export const anything = (value) => value;
