import { ok, type Result } from "neverthrow";
import { expect, leaf } from "./neverthrow-by-hand.js";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

function atom(scanner: Scanner): Result<Tree, Unexpected> {
  if (scanner.accept("-")) return atom(scanner).map((operand) => ({ type: "negate", operand }));
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Result<Tree, Unexpected> {
  return atom(scanner).andThen((left) => restOfProduct(scanner, left));
}

function restOfProduct(scanner: Scanner, left: Tree): Result<Tree, Unexpected> {
  const operator = scanner.operator("*", "/");
  if (!operator) return ok(left);
  return atom(scanner).andThen((right) =>
    restOfProduct(scanner, { type: "binary", operator, left, right }),
  );
}

function sum(scanner: Scanner): Result<Tree, Unexpected> {
  return product(scanner).andThen((left) => restOfSum(scanner, left));
}

function restOfSum(scanner: Scanner, left: Tree): Result<Tree, Unexpected> {
  const operator = scanner.operator("+", "-");
  if (!operator) return ok(left);
  return product(scanner).andThen((right) =>
    restOfSum(scanner, { type: "binary", operator, left, right }),
  );
}

function closedBy(scanner: Scanner, closer: string): Result<Tree, Unexpected> {
  return sum(scanner).andThen((tree) => expect(scanner, closer).map(() => tree));
}

export function run(source: string): Tree | Unexpected {
  const result = closedBy(new Scanner(source), end);
  return result.isOk() ? result.value : result.error;
}
