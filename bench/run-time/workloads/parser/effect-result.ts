import * as Result from "effect/Result";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

function expect(scanner: Scanner, character: string): Result.Result<void, Unexpected> {
  if (scanner.accept(character)) return Result.void;
  return Result.fail(scanner.unexpected(character));
}

function leaf(scanner: Scanner): Result.Result<Tree, Unexpected> {
  const tree = scanner.leaf();
  if (tree) return Result.succeed(tree);
  return Result.fail(scanner.unexpected("an operand"));
}

function atom(scanner: Scanner): Result.Result<Tree, Unexpected> {
  if (scanner.accept("-")) {
    return Result.map(atom(scanner), (operand) => ({ type: "negate", operand }));
  }
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Result.Result<Tree, Unexpected> {
  return Result.gen(function* () {
    let left = yield* atom(scanner);
    for (let operator; (operator = scanner.operator("*", "/"));) {
      left = { type: "binary", operator, left, right: yield* atom(scanner) };
    }
    return left;
  });
}

function sum(scanner: Scanner): Result.Result<Tree, Unexpected> {
  return Result.gen(function* () {
    let left = yield* product(scanner);
    for (let operator; (operator = scanner.operator("+", "-"));) {
      left = { type: "binary", operator, left, right: yield* product(scanner) };
    }
    return left;
  });
}

function closedBy(scanner: Scanner, closer: string): Result.Result<Tree, Unexpected> {
  return Result.gen(function* () {
    const tree = yield* sum(scanner);
    yield* expect(scanner, closer);
    return tree;
  });
}

export function run(source: string): Tree | Unexpected {
  const result = closedBy(new Scanner(source), end);
  return Result.isSuccess(result) ? result.success : result.failure;
}
