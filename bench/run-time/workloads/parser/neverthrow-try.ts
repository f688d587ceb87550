import { err, ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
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
  if (scanner.accept("-")) return ok({ type: "negate", operand: try$(atom(scanner)) });
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Result<Tree, Unexpected> {
  let left = try$(atom(scanner));
  for (let operator; (operator = scanner.operator("*", "/"));) {
    left = { type: "binary", operator, left, right: try$(atom(scanner)) };
  }
  return ok(left);
}

function sum(scanner: Scanner): Result<Tree, Unexpected> {
  let left = try$(product(scanner));
  for (let operator; (operator = scanner.operator("+", "-"));) {
    left = { type: "binary", operator, left, right: try$(product(scanner)) };
  }
  return ok(left);
}

function closedBy(scanner: Scanner, closer: string): Result<Tree, Unexpected> {
  const tree = try$(sum(scanner));
  try$(expect(scanner, closer));
  return ok(tree);
}

export function run(source: string): Tree | Unexpected {
  const result = closedBy(new Scanner(source), end);
  return result.isOk() ? result.value : result.error;
}
