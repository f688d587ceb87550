// Pairs the nodes that two parsers have made of one text.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Native, Node, Program } from "../../analysis/compiler/native-api.js";

/** The number that TypeScript 7 has for each kind of node. */
export function nativeKinds(
  ts: Compiler,
  native: Native,
): ReadonlyMap<unknown, number | undefined> {
  // Reversed, so that a kind's own name wins over a later alias such as `FirstLiteralToken`.
  const entries = Object.entries(ts.SyntaxKind).reverse();
  return new Map(entries.map(([name, kind]) => [kind, native.SyntaxKind[name]]));
}

/** Finds the node of TypeScript 7 that stands for a node of `file`. */
export function counterpartsIn(
  program: Program,
  file: ts.SourceFile,
  kinds: ReadonlyMap<unknown, number | undefined>,
): (node: ts.Node) => Node {
  const byEnd = new Map<number, Node[]>();
  const pending: (Node | undefined)[] = [program.getSourceFile(file.fileName)];
  const enqueue = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { end } = node;
    if (!byEnd.get(end)?.push(node)) byEnd.set(end, [node]);
    node.forEachChild(enqueue);
  }
  return (node) => {
    const kind = kinds.get(node.kind);
    const counterpart = byEnd.get(node.end)?.find((it) => it.pos === node.pos && it.kind === kind);
    if (counterpart) return counterpart;
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    throw new Error(
      `${file.fileName}:${line + 1}: TypeScript 6 and 7 read this line differently, so its try$ cannot be checked.`,
    );
  };
}
