import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";

/** The outermost node of `file` with that range that passes `test`, or else the innermost around it. */
export function nodeAt(
  ts: Compiler,
  file: ts.SourceFile,
  { pos, end }: ts.ReadonlyTextRange,
  test: (node: ts.Node) => boolean = () => false,
): ts.Node {
  const around = (node: ts.Node): ts.Node | undefined =>
    node.pos <= pos && end <= node.end ? node : undefined;
  let node: ts.Node = file;
  for (let child; (child = ts.forEachChild(node, around));) {
    node = child;
    if (node.pos === pos && node.end === end && test(node)) break;
  }
  return node;
}
