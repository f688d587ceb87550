// What a piece of text is for, judged by the names of the places that it goes to.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { wrapped } from "../../syntax/tree.js";
import {
  asLogical,
  bare,
  calleeName,
  callOf,
  isMember,
  keyOf,
  operatorOf,
  returnerOf,
} from "./syntax.js";
import { readsOf, variableAt } from "./variables.js";

const messageWords = new Set([
  ...["console", "log", "logger", "debug", "trace", "info", "warn", "warning", "fatal"],
  ...["print", "stdout", "stderr", "inspect", "show", "describe", "description", "explain"],
  ...["message", "msg", "reason", "detail", "summary", "report", "context"],
  ...["err", "error", "exception", "throw", "reject", "panic", "fail", "unreachable", "todo"],
  ...["assert", "invariant", "expect", "it", "test"],
]);

const addressWords = new Set(["fetch", "url", "uri", "href", "src", "path", "redirect", "param"]);

/** Whether the text `node` is plainly logged, thrown, or called a message. */
export function isMessage(ts: Compiler, node: ts.Node): boolean {
  const names = namesAround(ts, node);
  // `errorUrl` is an address.
  if (nameAddress(names)) return false;
  if (names.includes("toString") || hasWord(names, messageWords)) return true;
  const { parent } = wrapped(ts, node);
  const variable = ts.isVariableDeclaration(parent) && variableAt(ts, parent.name);
  const reads = variable ? readsOf(ts, variable) : [];
  return reads.length > 0 && reads.every((it) => hasWord(namesAround(ts, it), messageWords));
}

/** Whether the text `node` is plainly a URL, a path, or a part of one. */
export function isAddress(ts: Compiler, node: ts.Node): boolean {
  return nameAddress(namesAround(ts, node));
}

/** `FetchError` and `pathMessage` are only about an address. */
function nameAddress(names: readonly string[]): boolean {
  return hasWord(
    names.filter((name) => !/(Error|Exception|Message)s?$/.test(name)),
    addressWords,
  );
}

/** `logLines` has the words "log" and "line". */
function hasWord(names: readonly string[], words: ReadonlySet<string>): boolean {
  return names
    .flatMap((name) => name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [])
    .some((word) => words.has(word.toLowerCase().replace(/s$/, "")));
}

/** The names of the call, the variable or the function that gets `value`, and of the keys on its way. */
function namesAround(ts: Compiler, value: ts.Node): string[] {
  const names: string[] = [];
  for (let node = wrapped(ts, value); ; node = wrapped(ts, node)) {
    const { parent } = node;
    if (ts.isTemplateExpression(node) && /^(\/|\w+:\/\/)\S*$/.test(node.head.text)) return ["url"];
    const returner = returnerOf(ts, node);
    if (returner?.name) return [...names, ...partsOf(ts, returner.name)];
    if (ts.isThrowStatement(parent)) return [...names, "throw"];
    const method = isMember(ts, parent) && parent.expression === node && callOf(ts, parent);
    if (method) {
      node = method;
      continue;
    }
    if (ts.isCallOrNewExpression(parent)) {
      names.push(...partsOf(ts, parent.expression));
      if (!wrapsText(ts, parent)) return names;
      node = parent;
      continue;
    }
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) {
      return [...names, ...partsOf(ts, parent.name)];
    }
    if (ts.isJsxAttribute(parent)) return partsOf(ts, parent.name);
    if (ts.isBinaryExpression(parent) && /^\+?=$/.test(operatorOf(ts, parent) ?? "")) {
      return [...names, ...partsOf(ts, parent.left)];
    }
    if (ts.isPropertyAssignment(parent)) names.push(...partsOf(ts, parent.name));
    else if (!returner && !passesOn(ts, parent)) return names;
    node = returner ?? parent;
  }
}

/** Whether what gets the value of `call` tells what its text is for, as in `throw new Gone(text)`. */
function wrapsText(ts: Compiler, call: ts.CallExpression | ts.NewExpression): boolean {
  if (hasWord(partsOf(ts, call.expression), messageWords)) return false;
  if (ts.isNewExpression(call) || ts.isThrowStatement(wrapped(ts, call).parent)) return true;
  return calleeName(ts, call) === "map";
}

/** Whether the value of `node` has the text of its operands in it. */
function passesOn(ts: Compiler, node: ts.Node): boolean {
  return (
    operatorOf(ts, node) === "+" ||
    !!asLogical(ts, node) ||
    ts.isConditionalExpression(node) ||
    ts.isTemplateSpan(node) ||
    ts.isTemplateExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isJsxExpression(node)
  );
}

/** `expect(a).toBe` has the parts "expect" and "toBe". */
function partsOf(ts: Compiler, given: ts.Node): string[] {
  const node = bare(ts, given);
  if (ts.isMemberName(node) || ts.isStringLiteral(node)) return [node.text];
  if (ts.isCallExpression(node) || ts.isComputedPropertyName(node))
    return partsOf(ts, node.expression);
  // What a class passes to `super` as text is nearly always the message of an error.
  if (node.kind === ts.SyntaxKind.SuperKeyword) return ["message"];
  if (!isMember(ts, node)) return [];
  // `result.context(text)` takes a message, but `context.db.query(text)` does not.
  const owners = partsOf(ts, node.expression).filter((part) => !/context$/i.test(part));
  return [...owners, keyOf(ts, node) ?? ""];
}
