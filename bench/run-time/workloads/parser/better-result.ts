import { Result } from "better-result";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

function expect(scanner: Scanner, character: string): Result<void, Unexpected> {
  if (scanner.accept(character)) return Result.ok();
  return Result.err(scanner.unexpected(character));
}

function leaf(scanner: Scanner): Result<Tree, Unexpected> {
  const tree = scanner.leaf();
  if (tree) return Result.ok(tree);
  return Result.err(scanner.unexpected("an operand"));
}

function atom(scanner: Scanner): Result<Tree, Unexpected> {
  if (scanner.accept("-")) return atom(scanner).map((operand) => ({ type: "negate", operand }));
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Result<Tree, Unexpected> {
  return Result.gen(function* () {
    let left = yield* atom(scanner);
    for (let operator; (operator = scanner.operator("*", "/"));) {
      left = { type: "binary", operator, left, right: yield* atom(scanner) };
    }
    return Result.ok(left);
  });
}

function sum(scanner: Scanner): Result<Tree, Unexpected> {
  return Result.gen(function* () {
    let left = yield* product(scanner);
    for (let operator; (operator = scanner.operator("+", "-"));) {
      left = { type: "binary", operator, left, right: yield* product(scanner) };
    }
    return Result.ok(left);
  });
}

function closedBy(scanner: Scanner, closer: string): Result<Tree, Unexpected> {
  return Result.gen(function* () {
    const tree = yield* sum(scanner);
    yield* expect(scanner, closer);
    return Result.ok(tree);
  });
}

export function run(source: string): Tree | Unexpected {
  const result = closedBy(new Scanner(source), end);
  return result.isOk() ? result.value : result.error;
}
