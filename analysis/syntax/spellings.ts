// An index of where each name is spelled in a file, so that finding one takes no walk of the tree.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { linkToParent } from "../compiler/parsed-file.js";
import { append } from "../maps.js";
import { walk } from "./tree.js";

/** Identifiers and string literals by their text, each list in source order. */
export interface Spellings {
  readonly identifiers: ReadonlyMap<string, readonly ts.Identifier[]>;
  readonly strings: ReadonlyMap<string, readonly ts.StringLiteralLike[]>;
  /** Each `a + b` that is the left side of another binary operator, outermost first. */
  readonly chainLinks: readonly ts.Node[];
}

const indexes = new WeakMap<ts.SourceFile, Spellings>();

/** Also links each node to its parent, as the binder would: the file may only be parsed. */
export function spellingsOf(ts: Compiler, file: ts.SourceFile): Spellings {
  let index = indexes.get(file);
  if (!index) {
    const identifiers = new Map<string, ts.Identifier[]>();
    const strings = new Map<string, ts.StringLiteralLike[]>();
    const chainLinks: ts.Node[] = [];
    const { isBinaryExpression, isIdentifier, isStringLiteralLike } = ts;
    walk(ts, file, (node, parent) => {
      linkToParent(node, parent);
      if (isIdentifier(node)) append(identifiers, node.text, node);
      else if (isStringLiteralLike(node)) append(strings, node.text, node);
      else if (isBinaryExpression(node) && isBinaryExpression(parent) && parent.left === node)
        chainLinks.push(node);
    });
    indexes.set(file, (index = { identifiers, strings, chainLinks }));
  }
  return index;
}

/** Whether one of `nodes`, which are in source order, starts within `range`. */
export function someWithin(nodes: readonly ts.Node[], range: ts.TextRange): boolean {
  return (nodes[countBefore(nodes, range.pos)]?.pos ?? Infinity) < range.end;
}

/** Those of `nodes`, which are in source order, that start within `range`. */
export function within<Node extends ts.Node>(nodes: readonly Node[], range: ts.TextRange): Node[] {
  return nodes.slice(countBefore(nodes, range.pos), countBefore(nodes, range.end));
}

function countBefore(nodes: readonly ts.Node[], position: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    if (nodes[middle]!.pos < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
