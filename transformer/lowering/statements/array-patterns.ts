// Takes an iterable apart step by step, and closes its iterator however the pattern is left.
import type ts from "typescript";
import { boundNames } from "../../analysis/scopes.js";
import type { Block } from "../block.js";
import type { Copy } from "../file-state.js";
import { bindElement, type Binding, type Element, type Pattern } from "./patterns.js";

interface Iteration {
  readonly iterator: Copy;
  readonly next: Copy;
  /** True once the iterator has ended or thrown, when it must not be closed. */
  readonly done: Copy;
}

export function destructureArray(
  pattern: Pattern,
  elements: readonly Element[],
  source: Copy,
  binding: Binding,
  block: Block,
): void {
  const { ts, f, make } = block;
  const start = f.createElementAccessExpression(source(), make.builtIn("Symbol", "iterator"));
  const iterator = block.constant("iterator", ts.setSourceMapRange(make.call(start), pattern));
  const iteration: Iteration = {
    iterator,
    next: block.constant("next", make.dot(iterator(), "next")),
    done: block.variable("done", f.createFalse()),
  };
  if (binding !== "assign" && ts.isArrayBindingPattern(pattern)) {
    // The names must outlive the `try` that gives them their values.
    const flags = binding === ts.NodeFlags.Const ? ts.NodeFlags.Let : binding;
    for (const name of boundNames(ts, pattern)) block.push(make.declare(flags, name.text), name);
  }
  const body = block.nested((inner) => {
    for (const element of elements) {
      const read = element.isRest ? readRest : readOne;
      if (element.target) bindElement(element, () => read(iteration, inner), "assign", inner);
      else inner.when(make.not(iteration.done()), (then) => step(iteration, then));
    }
  });
  block.push(closing(body, iteration, block), pattern);
}

function readOne(iteration: Iteration, block: Block): ts.Expression {
  const item = block.variable("item");
  block.when(block.make.not(iteration.done()), (then) =>
    step(iteration, then, (value, inner) => inner.assign(item, value)),
  );
  return item();
}

function readRest(iteration: Iteration, block: Block): ts.Expression {
  const { f, make } = block;
  const rest = block.constant("rest", f.createArrayLiteralExpression());
  const body = block.nested((loop) =>
    step(iteration, loop, (value, inner) => inner.run(make.call(make.dot(rest(), "push"), value))),
  );
  block.push(f.createWhileStatement(make.not(iteration.done()), make.braces(body)));
  return rest();
}

function step(
  { iterator, next, done }: Iteration,
  block: Block,
  use?: (value: ts.Expression, inner: Block) => void,
): void {
  const { f, make } = block;
  block.assign(done, f.createTrue());
  const result = checkedResult(make.call(make.dot(next(), "call"), iterator()), block);
  block.when(make.not(make.dot(result(), "done")), (inner) => {
    use?.(make.dot(result(), "value"), inner);
    inner.assign(done, f.createFalse());
  });
}

function checkedResult(call: ts.Expression, block: Block): Copy {
  const { f, make } = block;
  const result = block.constant("step", call);
  const isPrimitive = f.createStrictInequality(
    make.call(make.builtIn("Object"), result()),
    result(),
  );
  const message = f.createStringLiteral("Iterator result is not an object");
  const error = f.createNewExpression(make.builtIn("TypeError"), undefined, [message]);
  block.push(make.guard(isPrimitive, f.createThrowStatement(error)));
  return result;
}

/** After a throw, an error from closing is dropped; after anything else, it wins. */
function closing(
  body: readonly ts.Statement[],
  { iterator, done }: Iteration,
  block: Block,
): ts.Statement {
  const { f, make } = block;
  const close = (inner: Block): void => {
    inner.assign(done, f.createTrue());
    const method = inner.constant("close", make.dot(iterator(), "return"));
    inner.when(make.isPresent(method), (then) => {
      checkedResult(make.call(make.dot(method(), "call"), iterator()), then);
    });
  };
  const closeIfOpen = (): ts.Block =>
    make.braces(block.nested((inner) => inner.when(make.not(done()), close)));
  const error = block.names.fresh("error");
  const rethrow = make.braces([f.createThrowStatement(f.createIdentifier(error))]);
  const onThrow = make.braces([f.createTryStatement(closeIfOpen(), undefined, rethrow)]);
  return f.createTryStatement(
    make.braces(body),
    f.createCatchClause(error, onThrow),
    closeIfOpen(),
  );
}
