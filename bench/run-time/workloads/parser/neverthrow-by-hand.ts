import { err, ok, type Result } from "neverthrow";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

export function expect(scanner: Scanner, character: string): Result<void, Unexpected> {
  if (scanner.accept(character)) return ok();
  return err(scanner.unexpected(character));
}

export function leaf(scanner: Scanner): Result<Tree, Unexpected> {
  const tree = scanner.leaf();
  if (tree) return ok(tree);
  return err(scanner.unexpected("an operand"));
}

function atom(scanner: Scanner): Result<Tree, Unexpected> {
  if (scanner.accept("-")) {
    const operand = atom(scanner);
    if (operand.isErr()) return err(operand.error);
    return ok({ type: "negate", operand: operand.value });
  }
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Result<Tree, Unexpected> {
  const first = atom(scanner);
  if (first.isErr()) return err(first.error);
  let left = first.value;
  for (let operator; (operator = scanner.operator("*", "/"));) {
    const right = atom(scanner);
    if (right.isErr()) return err(right.error);
    left = { type: "binary", operator, left, right: right.value };
  }
  return ok(left);
}

function sum(scanner: Scanner): Result<Tree, Unexpected> {
  const first = product(scanner);
  if (first.isErr()) return err(first.error);
  let left = first.value;
  for (let operator; (operator = scanner.operator("+", "-"));) {
    const right = product(scanner);
    if (right.isErr()) return err(right.error);
    left = { type: "binary", operator, left, right: right.value };
  }
  return ok(left);
}

function closedBy(scanner: Scanner, closer: string): Result<Tree, Unexpected> {
  const tree = sum(scanner);
  if (tree.isErr()) return err(tree.error);
  const closed = expect(scanner, closer);
  if (closed.isErr()) return err(closed.error);
  return ok(tree.value);
}

export function run(source: string): Tree | Unexpected {
  const result = closedBy(new Scanner(source), end);
  return result.isOk() ? result.value : result.error;
}
