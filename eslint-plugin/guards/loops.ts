// In a loop, a marker can make the type of its value depend on itself (TS7022):
//
//   let cursor: string | undefined = undefined;
//   do {
//     const page = try$(await list(cursor));
//     cursor = page.next;
//   } while (cursor);
//
// `try$` is generic, so the compiler types `cursor` to type `page`, and `page` to type `cursor`.
// For `const r = await list(cursor)`, it needed only the return type of `list`.
import type { TSESTree } from "@typescript-eslint/utils";
import { symbolOf } from "../queries/declarations.js";
import { asMethodCall, encloses, keyOf, nodesIn } from "../queries/syntax.js";
import { variableAt } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { statementsAround } from "./function-body.js";

/**
 * Whether the type of `expression` may depend on what an earlier turn of its loop assigned. `given`
 * are the parts of it that become a parameter.
 */
export function dependsOnEarlierTurn(
  file: TypedFile,
  expression: TSESTree.Node,
  given: readonly TSESTree.Node[] = [],
): boolean {
  const loop = statementsAround(file, expression).find(({ type }) =>
    /^(For(In|Of)?|(Do)?While)Statement$/.test(type),
  );
  if (!loop) return false;
  const narrowed = new Set(nodesIn(file, loop).flatMap((node) => namesNarrowedBy(file, node)));
  // Follow the names that the expression uses to their declarations in the loop.
  const sources = new Set([expression]);
  for (const source of narrowed.size > 0 ? sources : []) {
    for (const node of nodesIn(file, source, (each) => !given.includes(each))) {
      if (narrowed.has(nameOf(node))) return true;
      const declared =
        node.type === Syntax.Identifier && variableAt(file, node, node.name)?.defs[0];
      if (declared && encloses(loop, declared.node)) sources.add(declared.node);
    }
  }
  return false;
}

function nameOf(node: TSESTree.Node): string | undefined {
  if (node.type === Syntax.MemberExpression) return keyOf(node);
  return node.type === Syntax.Identifier ? node.name : undefined;
}

/** An assignment narrows a union, and gives `let x;` its type. So does `push` for `const xs = [];`. */
function namesNarrowedBy(file: TypedFile, node: TSESTree.Node): (string | undefined)[] {
  const method = asMethodCall(node);
  const targets =
    node.type === Syntax.AssignmentExpression
      ? nodesIn(file, node.left, ({ type }) => type !== Syntax.MemberExpression)
      : method && /^(push|unshift)$/.test(method.name)
        ? [method.receiver]
        : [];
  return targets
    .filter((target) => {
      const symbol = nameOf(target) === undefined ? undefined : symbolOf(file, target);
      const declared = symbol && file.checker.getTypeOfSymbol(symbol);
      return (
        !!declared &&
        (declared.isUnion() || /^any(\[])?$/.test(file.checker.typeToString(declared)))
      );
    })
    .map(nameOf);
}
