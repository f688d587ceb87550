import type { Result } from "../plain-result.js";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

function expect(scanner: Scanner, character: string): Result<void, Unexpected> {
  if (scanner.accept(character)) return { ok: true, value: undefined };
  return { ok: false, error: scanner.unexpected(character) };
}

function leaf(scanner: Scanner): Result<Tree, Unexpected> {
  const tree = scanner.leaf();
  if (tree) return { ok: true, value: tree };
  return { ok: false, error: scanner.unexpected("an operand") };
}

function atom(scanner: Scanner): Result<Tree, Unexpected> {
  if (scanner.accept("-")) {
    const operand = atom(scanner);
    if (!operand.ok) return operand;
    return { ok: true, value: { type: "negate", operand: operand.value } };
  }
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Result<Tree, Unexpected> {
  const first = atom(scanner);
  if (!first.ok) return first;
  let left = first.value;
  for (let operator; (operator = scanner.operator("*", "/"));) {
    const right = atom(scanner);
    if (!right.ok) return right;
    left = { type: "binary", operator, left, right: right.value };
  }
  return { ok: true, value: left };
}

function sum(scanner: Scanner): Result<Tree, Unexpected> {
  const first = product(scanner);
  if (!first.ok) return first;
  let left = first.value;
  for (let operator; (operator = scanner.operator("+", "-"));) {
    const right = product(scanner);
    if (!right.ok) return right;
    left = { type: "binary", operator, left, right: right.value };
  }
  return { ok: true, value: left };
}

function closedBy(scanner: Scanner, closer: string): Result<Tree, Unexpected> {
  const tree = sum(scanner);
  if (!tree.ok) return tree;
  const closed = expect(scanner, closer);
  if (!closed.ok) return closed;
  return { ok: true, value: tree.value };
}

export function run(source: string): Tree | Unexpected {
  const result = closedBy(new Scanner(source), end);
  return result.ok ? result.value : result.error;
}
