import { ok, safeTry, type Result } from "neverthrow";
import { expect, leaf } from "./neverthrow-by-hand.js";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

function atom(scanner: Scanner): Result<Tree, Unexpected> {
  if (scanner.accept("-")) return atom(scanner).map((operand) => ({ type: "negate", operand }));
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Result<Tree, Unexpected> {
  return safeTry(function* () {
    let left = yield* atom(scanner);
    for (let operator; (operator = scanner.operator("*", "/"));) {
      left = { type: "binary", operator, left, right: yield* atom(scanner) };
    }
    return ok(left);
  });
}

function sum(scanner: Scanner): Result<Tree, Unexpected> {
  return safeTry(function* () {
    let left = yield* product(scanner);
    for (let operator; (operator = scanner.operator("+", "-"));) {
      left = { type: "binary", operator, left, right: yield* product(scanner) };
    }
    return ok(left);
  });
}

function closedBy(scanner: Scanner, closer: string): Result<Tree, Unexpected> {
  return safeTry(function* () {
    const tree = yield* sum(scanner);
    yield* expect(scanner, closer);
    return ok(tree);
  });
}

export function run(source: string): Tree | Unexpected {
  const result = closedBy(new Scanner(source), end);
  return result.isOk() ? result.value : result.error;
}
