// How all callers but markers still get a Result from a bare function.
import type ts from "typescript";
import { isWrapper } from "../../../analysis/syntax/tree.js";
import { isPrimitiveLiteral } from "../unchanging.js";
import type { PlainFunction } from "./callees.js";
import type { Candidate } from "./candidates.js";
import type { Unboxer } from "./unboxer.js";

export function keepResultForOthers(candidate: Candidate, unboxer: Unboxer): void {
  if (candidate.needsWrapper) split(candidate, unboxer);
  else wrapOtherCalls(candidate, unboxer);
}

/** `this.#digit(text)` → `result$(this.#digit(text))` */
function wrapOtherCalls({ node, calls }: Candidate, unboxer: Unboxer): void {
  const { file, tree, slot, plan } = unboxer;
  const { ts } = file;
  for (const call of calls) {
    if (plan.bareCalls.has(ts.getOriginalNode(call))) continue;
    tree.edit(call, (it) =>
      ts.setSourceMapRange(slot.call("result$", it), ts.getSourceMapRange(it)),
    );
  }
  tree.edit(node, (it) => withParts(it, it.parameters, undefined, it.body, unboxer));
}

/**
 * The wrapper has the function's place, name, length and types:
 *
 *     export function digit(text) {
 *       const value$ = digit$bare(text);
 *       return value$ === failed$ ? Err(takeError$()) : Ok(value$);
 *     }
 *     function digit$bare(text) { … }
 */
function split(candidate: Candidate, unboxer: Unboxer): void {
  const { file, tree } = unboxer;
  const { ts, context, syntax } = file;
  const { node } = candidate;
  if (ts.isFunctionDeclaration(node)) {
    tree.edit(node, (it) => {
      const bare = context.factory.createFunctionDeclaration(
        undefined,
        undefined,
        unboxer.bareName(candidate),
        it.typeParameters,
        it.parameters,
        undefined,
        it.body,
      );
      return [wrapperOf(it, candidate, unboxer), ts.setSourceMapRange(bare, it)];
    });
    return;
  }
  let declaration = tree.parentOf(node);
  while (isWrapper(ts, declaration)) declaration = tree.parentOf(declaration);
  // A constant, like the wrapper, so that a call before the definition still throws.
  let bare: ts.Statement;
  // At the top level, a function that is no declaration is an expression.
  tree.edit(node as PlainFunction & ts.Expression, (it) => {
    const value = withParts(it, it.parameters, undefined, it.body, unboxer);
    bare = syntax.declare(ts.NodeFlags.Const, unboxer.bareName(candidate), value);
    return wrapperOf(it, candidate, unboxer);
  });
  tree.edit(tree.parentOf(tree.parentOf(declaration)), (it) => [
    it,
    ts.setSourceMapRange(bare, it),
  ]);
}

function wrapperOf(node: PlainFunction, candidate: Candidate, unboxer: Unboxer): ts.Node {
  const { file, tree, slot, plan } = unboxer;
  const { ts, context, syntax } = file;
  const { factory } = context;
  const nameOf = ({ name }: ts.ParameterDeclaration, index: number): ts.Identifier =>
    ts.isIdentifier(name) && !slot.hidesConstructor(name.text)
      ? factory.createIdentifier(name.text)
      : tree.name(`argument${index + 1}$`);
  const parameters = node.parameters.map((it, index) => {
    const { dotDotDotToken, questionToken, type, initializer } = it;
    // A default ends the function's `length`, but is for the bare function to evaluate, once.
    const isHarmless = !initializer || isPrimitiveLiteral(ts, initializer);
    const value = isHarmless ? initializer : factory.createVoidZero();
    const name = nameOf(it, index);
    return factory.createParameterDeclaration(
      undefined,
      dotDotDotToken,
      name,
      questionToken,
      type,
      value,
    );
  });
  const args = node.parameters.map((it, index) =>
    it.dotDotDotToken ? factory.createSpreadElement(nameOf(it, index)) : nameOf(it, index),
  );
  // A stack shows the wrapper at the function's first line.
  const head = { pos: node.pos, end: node.parameters.end };
  const call = ts.setSourceMapRange(syntax.call(unboxer.bareName(candidate), ...args), head);
  const value = (): ts.Identifier => tree.name("value$");
  // Written out, and not `result$(…)`: one call deeper, Bun no longer inlines the making of an Err.
  const body = syntax.braces([
    ts.setSourceMapRange(syntax.declare(ts.NodeFlags.Const, value(), call), head),
    factory.createReturnStatement(slot.toResult(value, plan.bare.get(candidate)!)),
  ]);
  return ts.setSourceMapRange(withParts(node, parameters, node.type, body, unboxer), head);
}

function withParts<T extends PlainFunction>(
  node: T,
  parameters: readonly ts.ParameterDeclaration[],
  type: ts.TypeNode | undefined,
  body: ts.ConciseBody,
  { file: { ts, context } }: Unboxer,
): T {
  const replacements = new Map<ts.Node | undefined, ts.Node | undefined>([
    [node.type, type],
    [node.body, body],
    ...node.parameters.map((it, index) => [it, parameters[index]] as const),
  ]);
  const replace = (child: ts.Node): ts.Node | undefined =>
    replacements.has(child) ? replacements.get(child) : child;
  return ts.visitEachChild(node, replace, context);
}
