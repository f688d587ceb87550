import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { memoizeWeakly } from "../maps.js";
import { nodeAt } from "./positions.js";

const parsedInFull = memoizeWeakly((ts: Compiler, { fileName, text }: ts.SourceFile) =>
  ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true),
);

/** `node`, in a tree that has its JSDoc. A build does not parse that of TypeScript files. */
export function withJsDoc(ts: Compiler, node: ts.Node): ts.Node {
  return nodeAt(ts, parsedInFull(ts, node.getSourceFile()), node, ({ kind }) => kind === node.kind);
}
