// Takes an iterable apart step by step, and closes its iterator however the pattern is left.
import { boundNames } from "../../../analysis/syntax/scopes.js";
import type { Block } from "../block.js";
import type { Reference } from "../file-state.js";
import { bindElement, type Binding, type Element, type Pattern } from "./patterns.js";

/**
 * `const [a = try$(r)] = source` →
 * `let a; for (const items of trymarkItems(source)) { let given = items.take(); …; a = given; }`
 * The loop runs once; iteration.ts says why it is there.
 */
export function destructureArray(
  pattern: Pattern,
  elements: readonly Element[],
  source: Reference,
  binding: Binding,
  block: Block,
): void {
  const { ts, factory, syntax, file } = block;
  if (binding !== "assign" && ts.isArrayBindingPattern(pattern)) {
    // The names must outlive the loop that gives them their values.
    const flags = binding === ts.NodeFlags.Const ? ts.NodeFlags.Let : binding;
    for (const name of boundNames(ts, pattern)) block.push(syntax.declare(flags, name.text), name);
  }
  const items = block.names.fresh("items");
  const body = block.nested((inner) => {
    for (const element of elements) {
      const method = !element.target ? "skip" : element.isRest ? "rest" : "take";
      const step = syntax.call(syntax.dot(factory.createIdentifier(items), method));
      ts.setSourceMapRange(step, element.node);
      if (element.target) bindElement(element, () => step, "assign", inner);
      else inner.run(step);
    }
  });
  const loop = factory.createForOfStatement(
    undefined,
    syntax.declarations(ts.NodeFlags.Const, items),
    ts.setSourceMapRange(file.helpers.call("trymarkItems", source()), pattern),
    syntax.braces(body),
  );
  block.push(loop, pattern);
}
