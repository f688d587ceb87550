import * as Effect from "effect/Effect";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

function expect(scanner: Scanner, character: string): Effect.Effect<void, Unexpected> {
  if (scanner.accept(character)) return Effect.void;
  return Effect.fail(scanner.unexpected(character));
}

function leaf(scanner: Scanner): Effect.Effect<Tree, Unexpected> {
  const tree = scanner.leaf();
  if (tree) return Effect.succeed(tree);
  return Effect.fail(scanner.unexpected("an operand"));
}

function atom(scanner: Scanner): Effect.Effect<Tree, Unexpected> {
  if (scanner.accept("-")) {
    return Effect.mapEager(atom(scanner), (operand) => ({ type: "negate", operand }));
  }
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

const product = Effect.fnUntracedEager(function* (
  scanner: Scanner,
): Effect.fn.Return<Tree, Unexpected> {
  let left = yield* atom(scanner);
  for (let operator; (operator = scanner.operator("*", "/"));) {
    left = { type: "binary", operator, left, right: yield* atom(scanner) };
  }
  return left;
});

const sum = Effect.fnUntracedEager(function* (
  scanner: Scanner,
): Effect.fn.Return<Tree, Unexpected> {
  let left = yield* product(scanner);
  for (let operator; (operator = scanner.operator("+", "-"));) {
    left = { type: "binary", operator, left, right: yield* product(scanner) };
  }
  return left;
});

const closedBy = Effect.fnUntracedEager(function* (
  scanner: Scanner,
  closer: string,
): Effect.fn.Return<Tree, Unexpected> {
  const tree = yield* sum(scanner);
  yield* expect(scanner, closer);
  return tree;
});

export function run(source: string): Tree | Unexpected {
  return Effect.runSync(Effect.catchEager(closedBy(new Scanner(source), end), Effect.succeed));
}
