// A marker that calls a bare function. Its temporary now holds the value itself.
import type ts from "typescript";
import { makeLet } from "../../../analysis/compiler/parsed-file.js";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import { Leaves, needsNoErr, type CallSite } from "./plan.js";
import type { Unboxer } from "./unboxer.js";

export function rewriteCallSite(site: CallSite, unboxer: Unboxer): void {
  const { file, tree, slot, plan } = unboxer;
  const { ts, context, syntax } = file;
  const { guard, result, leaves, marker } = site;
  tree.edit(site.operand, (operand) => unboxer.unbox(operand));
  for (const read of site.valueReads) {
    tree.edit(read, () => ts.setTextRange(ts.setOriginalNode(result(), read), read));
  }

  let onFailed: (original: ts.IfStatement) => ts.Statement;
  if (leaves === Leaves.Anything) {
    // `{ result = take$(); if (!result.ok) return result; result = result.value; }`
    const [take, unwrap] = [slot.call("take$"), site.value()].map((it) =>
      assign(site, it, unboxer),
    );
    onFailed = ({ expression, thenStatement }) =>
      syntax.braces([take!, syntax.guard(expression, thenStatement), unwrap!]);
  } else if (isReadFirstAndOnce(site, unboxer)) {
    // `return take$();`
    tree.edit(site.failureReads[0]!, () => slot.call("take$"));
    onFailed = ({ thenStatement }) => thenStatement;
  } else {
    const convertsError =
      leaves === Leaves.Error &&
      marker.converter &&
      plan.constructors.Err &&
      needsNoErr(site, tree);
    const first = convertsError
      ? giveErrorToConverter(site, unboxer)
      : [assign(site, slot.call("take$"), unboxer)];
    onFailed = ({ thenStatement: then }) =>
      syntax.braces([...first, ...(ts.isBlock(then) ? then.statements : [then])]);
  }
  tree.edit(guard, (node) =>
    context.factory.updateIfStatement(node, slot.isFailed(result), onFailed(node), undefined),
  );
}

/** `result = value;` */
function assign(
  { store, result }: CallSite,
  value: ts.Expression,
  { file, tree }: Unboxer,
): ts.Statement {
  const list = tree.parentOf(store);
  if (file.ts.isVariableDeclarationList(list)) makeLet(file.ts, list);
  return file.syntax.statement(file.context.factory.createAssignment(result(), value));
}

/** `return result;` or `return result.$trace(…);` */
function isReadFirstAndOnce({ marker, failureReads }: CallSite, { file, tree }: Unboxer): boolean {
  const { ts } = file;
  const [read, another] = failureReads;
  if (!read || another || marker.converter) return false;
  const parent = tree.parentOf(read);
  const isTraced = ts.isPropertyAccessExpression(parent) && parent.name.text === "$trace";
  return ts.isReturnStatement(tree.parentOf(isTraced ? tree.parentOf(parent) : read));
}

/**
 * `const e = result.error; return result.$fail(wrap(e));` → `const e = takeError$(); return err$(wrap(e));`
 * Gives the statements that must come first: the converter may call a bare function itself.
 */
function giveErrorToConverter({ guard, failureReads }: CallSite, unboxer: Unboxer): ts.Statement[] {
  const { file, tree, slot } = unboxer;
  const { ts, context, syntax } = file;
  const then = guard.thenStatement;
  const [first] = ts.isBlock(then) ? then.statements : [];
  const opening =
    first && ts.isVariableStatement(first) && first.declarationList.declarations[0]?.initializer;
  const error = (): ts.Expression => tree.name("error$");
  let needsVariable = false;
  let isTaken = false;

  for (const use of failureReads.map((read) => tree.parentOf(read))) {
    const call = tree.parentOf(use);
    if (!ts.isPropertyAccessExpression(use)) {
      // `"error" in result`
      tree.edit(use, () => context.factory.createTrue());
    } else if (use === opening) {
      isTaken = true;
      tree.edit(use, () => slot.call("takeError$"));
    } else if (use.name.text === "error") {
      needsVariable = true;
      tree.edit(use, error);
    } else if (ts.isCallExpression(call)) {
      const isFunction = use.name.text === "$convert";
      needsVariable ||= isFunction;
      tree.edit(call, ({ arguments: [argument] }) => {
        // `$convert` gives the function no `this`.
        const converter = unwrapped(ts, argument!);
        const callee = ts.isIdentifier(converter) ? converter : syntax.indirect(converter);
        return slot.call("err$", isFunction ? syntax.call(callee, error()) : argument!);
      });
    }
  }
  if (isTaken) return [];
  const take = slot.call("takeError$");
  return [
    needsVariable
      ? syntax.declare(ts.NodeFlags.Const, tree.name("error$"), take)
      : syntax.statement(take),
  ];
}
