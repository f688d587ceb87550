import { Failure } from "../failure.js";
import { end, Scanner } from "./task.js";
import type { Tree, Unexpected } from "./task.js";

function expect(scanner: Scanner, character: string): void {
  if (!scanner.accept(character)) throw new Failure(scanner.unexpected(character));
}

function leaf(scanner: Scanner): Tree {
  const tree = scanner.leaf();
  if (tree) return tree;
  throw new Failure(scanner.unexpected("an operand"));
}

function atom(scanner: Scanner): Tree {
  if (scanner.accept("-")) return { type: "negate", operand: atom(scanner) };
  if (scanner.accept("(")) return closedBy(scanner, ")");
  return leaf(scanner);
}

function product(scanner: Scanner): Tree {
  let left = atom(scanner);
  for (let operator; (operator = scanner.operator("*", "/"));) {
    left = { type: "binary", operator, left, right: atom(scanner) };
  }
  return left;
}

function sum(scanner: Scanner): Tree {
  let left = product(scanner);
  for (let operator; (operator = scanner.operator("+", "-"));) {
    left = { type: "binary", operator, left, right: product(scanner) };
  }
  return left;
}

function closedBy(scanner: Scanner, closer: string): Tree {
  const tree = sum(scanner);
  expect(scanner, closer);
  return tree;
}

export function run(source: string): Tree | Unexpected {
  try {
    return closedBy(new Scanner(source), end);
  } catch (error) {
    if (error instanceof Failure) return error.detail;
    throw error;
  }
}
