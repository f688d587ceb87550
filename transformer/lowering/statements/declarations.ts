// `var`, `let`, `const` and `using`.
import type ts from "typescript";
import type { Block } from "../block.js";
import { dissolve } from "../comments.js";
import { lower } from "../expressions/expressions.js";
import { lowerInOrder } from "../operands.js";
import { bindTarget } from "./patterns.js";

/** `const a = 1, b = try$(r)` → `const a = 1; …; const b = result.value;` */
export function lowerDeclarations(list: ts.VariableDeclarationList, block: Block): void {
  const { ts, f } = block;
  let ready: ts.VariableDeclaration[] = [];
  const flush = (): void => {
    if (ready.length === 0) return;
    const part = f.createVariableDeclarationList(ready, bindingOf(list, block));
    block.push(
      f.createVariableStatement(undefined, part),
      ready[0] === list.declarations[0] ? list : ready[0],
    );
    ready = [];
  };
  dissolve(list, block);
  for (const declaration of list.declarations) {
    const { name, initializer } = declaration;
    if (block.holds(declaration)) flush();
    if (initializer && block.holds(name) && !ts.isIdentifier(name)) {
      dissolve(declaration, block);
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
  return initializer && block.holds(initializer)
    ? lowerInOrder(declaration, [{ node: initializer }], block)
    : declaration;
}

/** The flags that say which keyword a list has. */
export function bindingOf(list: ts.VariableDeclarationList, { ts }: Block): ts.NodeFlags {
  return list.flags & ts.NodeFlags.BlockScoped;
}
