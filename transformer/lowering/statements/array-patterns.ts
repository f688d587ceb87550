// Takes an iterable apart step by step, and closes its iterator however the pattern is left.
import type ts from "typescript";
import { boundNames } from "../../../analysis/syntax/scopes.js";
import type { Block } from "../block.js";
import type { Reference } from "../file-state.js";
import { bindElement, type Binding, type Element, type Pattern } from "./patterns.js";

interface Iteration {
  readonly iterator: Reference;
  readonly next: Reference;
  /** True once the iterator has ended or thrown, when it must not be closed. */
  readonly done: Reference;
}

export function destructureArray(
  pattern: Pattern,
  elements: readonly Element[],
  source: Reference,
  binding: Binding,
  block: Block,
): void {
  const { ts, factory, syntax } = block;
  const start = factory.createElementAccessExpression(
    source(),
    syntax.builtIn("Symbol", "iterator"),
  );
  const iterator = block.constant("iterator", ts.setSourceMapRange(syntax.call(start), pattern));
  const iteration: Iteration = {
    iterator,
    next: block.constant("next", syntax.dot(iterator(), "next")),
    done: block.variable("done", factory.createFalse()),
  };
  if (binding !== "assign" && ts.isArrayBindingPattern(pattern)) {
    // The names must outlive the `try` that gives them their values.
    const flags = binding === ts.NodeFlags.Const ? ts.NodeFlags.Let : binding;
    for (const name of boundNames(ts, pattern)) block.push(syntax.declare(flags, name.text), name);
  }
  const body = block.nested((inner) => {
    for (const element of elements) {
      const read = element.isRest ? readRest : readOne;
      if (element.target) bindElement(element, () => read(iteration, inner), "assign", inner);
      else inner.when(syntax.not(iteration.done()), (then) => step(iteration, then));
    }
  });
  block.push(withIteratorClose(body, iteration, block), pattern);
}

function readOne(iteration: Iteration, block: Block): ts.Expression {
  const item = block.variable("item");
  block.when(block.syntax.not(iteration.done()), (then) =>
    step(iteration, then, (value, inner) => inner.assign(item, value)),
  );
  return item();
}

function readRest(iteration: Iteration, block: Block): ts.Expression {
  const { factory, syntax } = block;
  const rest = block.constant("rest", factory.createArrayLiteralExpression());
  const body = block.nested((loop) =>
    step(iteration, loop, (value, inner) =>
      inner.run(syntax.call(syntax.dot(rest(), "push"), value)),
    ),
  );
  block.push(factory.createWhileStatement(syntax.not(iteration.done()), syntax.braces(body)));
  return rest();
}

function step(
  { iterator, next, done }: Iteration,
  block: Block,
  use?: (value: ts.Expression, inner: Block) => void,
): void {
  const { factory, syntax } = block;
  block.assign(done, factory.createTrue());
  const result = checkedResult(syntax.call(syntax.dot(next(), "call"), iterator()), block);
  block.when(syntax.not(syntax.dot(result(), "done")), (inner) => {
    use?.(syntax.dot(result(), "value"), inner);
    inner.assign(done, factory.createFalse());
  });
}

function checkedResult(call: ts.Expression, block: Block): Reference {
  const { factory, syntax } = block;
  const result = block.constant("step", call);
  const isPrimitive = factory.createStrictInequality(
    syntax.call(syntax.builtIn("Object"), result()),
    result(),
  );
  const message = factory.createStringLiteral("Iterator result is not an object");
  const error = factory.createNewExpression(syntax.builtIn("TypeError"), undefined, [message]);
  block.push(syntax.guard(isPrimitive, factory.createThrowStatement(error)));
  return result;
}

/** After a throw, an error from closing is dropped; after anything else, it wins. */
function withIteratorClose(
  body: readonly ts.Statement[],
  { iterator, done }: Iteration,
  block: Block,
): ts.Statement {
  const { factory, syntax } = block;
  const close = (inner: Block): void => {
    inner.assign(done, factory.createTrue());
    const method = inner.constant("close", syntax.dot(iterator(), "return"));
    inner.when(syntax.isPresent(method), (then) => {
      checkedResult(syntax.call(syntax.dot(method(), "call"), iterator()), then);
    });
  };
  const closeIfOpen = (): ts.Block =>
    syntax.braces(block.nested((inner) => inner.when(syntax.not(done()), close)));
  const error = block.names.fresh("error");
  const rethrow = syntax.braces([factory.createThrowStatement(factory.createIdentifier(error))]);
  const onThrow = syntax.braces([factory.createTryStatement(closeIfOpen(), undefined, rethrow)]);
  return factory.createTryStatement(
    syntax.braces(body),
    factory.createCatchClause(error, onThrow),
    closeIfOpen(),
  );
}
