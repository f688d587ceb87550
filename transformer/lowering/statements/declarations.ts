// `var`, `let`, `const` and `using`.
import type ts from "typescript";
import type { Block } from "../block.js";
import { keepCommentsIn } from "../comments.js";
import { lower } from "../expressions/expressions.js";
import { lowerInOrder } from "../operands.js";
import { bindTarget } from "./patterns.js";

/** `const a = 1, b = try$(r)` → `const a = 1; …; const b = result.value;` */
export function lowerDeclarations(list: ts.VariableDeclarationList, block: Block): void {
  const { ts, factory } = block;
  let ready: ts.VariableDeclaration[] = [];
  const flush = (): void => {
    if (ready.length === 0) return;
    const part = factory.createVariableDeclarationList(ready, bindingOf(list, block));
    block.push(
      factory.createVariableStatement(undefined, part),
      ready[0] === list.declarations[0] ? list : ready[0],
    );
    ready = [];
  };
  keepCommentsIn(list, block);
  for (const declaration of list.declarations) {
    const { name, initializer } = declaration;
    if (block.hasMarker(declaration)) flush();
    if (initializer && block.hasMarker(name) && !ts.isIdentifier(name)) {
      keepCommentsIn(declaration, block);
      bindTarget(name, lower(initializer, block), bindingOf(list, block), block);
    } else {
      ready.push(lowerInitializer(declaration, block));
    }
  }
  flush();
}

export function lowerInitializer(
  declaration: ts.VariableDeclaration,
  block: Block,
): ts.VariableDeclaration {
  const { initializer } = declaration;
  return initializer && block.hasMarker(initializer)
    ? lowerInOrder(declaration, [{ node: initializer }], block)
    : declaration;
}

/** The flags that say which keyword a list has. */
export function bindingOf(list: ts.VariableDeclarationList, { ts }: Block): ts.NodeFlags {
  return list.flags & ts.NodeFlags.BlockScoped;
}
