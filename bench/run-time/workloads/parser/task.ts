// Parses a formula into a tree, by recursive descent:
//   sum     = product { ("+" | "-") product }
//   product = atom { ("*" | "/") atom }
//   atom    = number | name | "-" atom | "(" sum ")"
import type { Random } from "../random.js";

export type Tree =
  | { type: "number"; value: number }
  | { type: "name"; name: string }
  | { type: "negate"; operand: Tree }
  | { type: "binary"; operator: string; left: Tree; right: Tree };

export interface Unexpected {
  kind: "Unexpected";
  position: number;
  expected: string;
}

export const end = "";

/** The part of the work that cannot fail, which all contestants share. */
export class Scanner {
  position = 0;

  constructor(readonly source: string) {}

  /** The next character that is not a space, or `end`. */
  peek(): string {
    while (this.#code() === 32) this.position++;
    return this.position < this.source.length ? this.source[this.position]! : end;
  }

  /** Steps over the next character if it is the one given. */
  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  /** Steps over the next character if it is one of the two given, and returns it. */
  operator(first: string, second: string): string | undefined {
    const next = this.peek();
    if (next !== first && next !== second) return undefined;
    this.position++;
    return next;
  }

  /** Reads a number or a name, if one is next. */
  leaf(): Tree | undefined {
    const start = this.position;
    let value = 0;
    for (let code; (code = this.#code()) >= 48 && code <= 57; this.position++) {
      value = value * 10 + code - 48;
    }
    if (this.position > start) return { type: "number", value };
    for (let code; (code = this.#code()) >= 97 && code <= 122;) this.position++;
    if (this.position === start) return undefined;
    return { type: "name", name: this.source.slice(start, this.position) };
  }

  unexpected(expected: string): Unexpected {
    return { kind: "Unexpected", position: this.position, expected };
  }

  #code(): number {
    return this.position < this.source.length ? this.source.charCodeAt(this.position) : 0;
  }
}

export const isAsync = false;

/** A faulty formula has one stray character, anywhere in it. */
export function makeInput(random: Random, faulty: boolean): string {
  const source = formula(random, 3);
  if (!faulty) return source;
  const position = random.integer(0, source.length);
  return source.slice(0, position) + random.pick(["?", "(", ")"]) + source.slice(position);
}

function formula(random: Random, depth: number): string {
  let source = operand(random, depth);
  for (let count = random.integer(1, 3); count > 0; count--) {
    source += ` ${random.pick(["+", "-", "*", "/"])} ${operand(random, depth)}`;
  }
  return source;
}

function operand(random: Random, depth: number): string {
  const choice = random.integer(0, 9);
  if (choice < 3 && depth > 0) return `(${formula(random, depth - 1)})`;
  if (choice === 3) return `-${operand(random, depth)}`;
  return choice % 2 === 0 ? String(random.integer(0, 9999)) : random.word(1, 6);
}
