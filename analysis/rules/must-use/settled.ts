// To `Promise.allSettled` an Err is "fulfilled", so code that looks only at `status` misses it.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { wrapped } from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import {
  asCallback,
  bare,
  callOf,
  isMember,
  isRest,
  keyOf,
  operatorOf,
  patternProperties,
  soleReturn,
  type Callback,
} from "../queries/syntax.js";
import { isShared, readsOf, variableAt } from "../queries/variables.js";

/** A key that code reads of an outcome. Undefined where an outcome goes on to code that may read any. */
type Key = string | undefined;

/** Whether code tests the `status` of the outcomes that `call` gives, and never takes a `value`. */
export function isJudgedByStatus(file: CheckedFile, call: ts.CallExpression): boolean {
  const keys = keysOfList(file, call);
  return keys.includes("status") && keys.every((key) => key === "status" || key === "reason");
}

function keysOfList(file: CheckedFile, list: ts.Node): Key[] {
  const { ts } = file;
  const node = wrapped(ts, list);
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return keysOfList(file, parent);
  if (ts.isVariableDeclaration(parent)) return keysOfNamedList(file, parent.name);
  const looped = loopVariableOf(ts, node);
  if (looped) return keysOfOutcome(file, looped);
  if (!isMember(ts, parent) || parent.expression !== node) return [undefined];
  const name = keyOf(ts, parent) ?? "";
  if (name === "length") return [];
  const call = callOf(ts, parent);
  if (!call && ts.isElementAccessExpression(parent)) return keysOfRead(file, parent);
  const entry = call && name === "entries" && loopVariableOf(ts, call);
  if (entry && ts.isArrayBindingPattern(entry)) {
    const [index, ...outcome] = entry.elements;
    return isRest(ts, index) ? [undefined] : keysOfElements(file, outcome);
  }
  const callback = call && asCallback(ts, call.arguments[0]);
  const [first, , whole] = callback?.parameters ?? [];
  if (!call || !callback || !first || first.dotDotDotToken || whole) return [undefined];
  if (name === "then") return keysOfNamedList(file, first.name);
  const keys = keysOfOutcome(file, first.name);
  if (/^(every|some|findIndex|forEach|map|flatMap)$/.test(name)) return keys;
  if (name !== "filter" && name !== "find") return [undefined];
  if (picksRejected(ts, callback)) return keys;
  return name === "filter" ? [...keys, ...keysOfList(file, call)] : [undefined];
}

function keysOfNamedList(file: CheckedFile, name: ts.BindingName): Key[] {
  const { ts } = file;
  if (!ts.isArrayBindingPattern(name)) {
    return throughReads(file, name, (read) => keysOfList(file, read));
  }
  return keysOfElements(file, name.elements);
}

function keysOfElements(file: CheckedFile, elements: readonly ts.ArrayBindingElement[]): Key[] {
  return elements
    .filter(file.ts.isBindingElement)
    .flatMap((each) => (each.dotDotDotToken ? [undefined] : keysOfOutcome(file, each.name)));
}

function keysOfOutcome(file: CheckedFile, name: ts.BindingName): Key[] {
  const { ts } = file;
  return (
    patternProperties(ts, name)?.map((each) => keyOf(ts, each)) ??
    throughReads(file, name, (read) => keysOfRead(file, read))
  );
}

function keysOfRead(file: CheckedFile, outcome: ts.Node): Key[] {
  const { ts } = file;
  const { parent } = wrapped(ts, outcome);
  if (ts.isVariableDeclaration(parent)) return keysOfOutcome(file, parent.name);
  return [isMember(ts, parent) ? keyOf(ts, parent) : undefined];
}

/** The `each` of `for (const each of list)`. */
function loopVariableOf(ts: Compiler, { parent }: ts.Node): ts.BindingName | undefined {
  const isLoop = ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer);
  return isLoop ? parent.initializer.declarations[0]?.name : undefined;
}

function throughReads(
  file: CheckedFile,
  name: ts.BindingName,
  keysOf: (read: ts.Node) => Key[],
): Key[] {
  const { ts } = file;
  const variable = variableAt(ts, name);
  // A variable that is declared again from its own value would lead round in a circle.
  if (variable !== name || isShared(file, variable)) return [undefined];
  return readsOf(ts, variable).flatMap(keysOf);
}

/** `(outcome) => outcome.status === "rejected"` keeps no value, wherever its answer goes. */
function picksRejected(ts: Compiler, callback: Callback): boolean {
  const returned = soleReturn(ts, callback);
  const test = returned && bare(ts, returned);
  if (!test || !ts.isBinaryExpression(test)) return false;
  const status = [test.left, test.right].find(ts.isStringLiteral)?.text;
  return /^(===? rejected|!==? fulfilled)$/.test(`${operatorOf(ts, test)} ${status}`);
}
