// Pairs the nodes that two parsers have made of one text.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Native, Node, Program } from "../../analysis/compiler/native-api.js";
import { cached, memoizeWeakly } from "../../analysis/maps.js";
import { nodeAt } from "../../analysis/syntax/positions.js";

/** The number that TypeScript 7 has for each kind of node. */
const kindsOf = memoizeWeakly((ts: Compiler, kinds: Native["SyntaxKind"]) => {
  // Reversed, so that a kind's own name wins over a later alias such as `FirstLiteralToken`.
  const entries = Object.entries(ts.SyntaxKind).reverse();
  return new Map<unknown, number | undefined>(entries.map(([name, kind]) => [kind, kinds[name]]));
});

export class Counterparts {
  readonly #kinds: ReadonlyMap<unknown, number | undefined>;
  readonly #found = new Map<ts.Node, Node | undefined>();
  readonly #children = new Map<Node, Node[]>();

  constructor(
    private readonly ts: Compiler,
    native: Native,
    private readonly program: Program,
  ) {
    this.#kinds = kindsOf(ts, native.SyntaxKind);
  }

  /** The node of TypeScript 7 that stands for `node`. */
  readonly nativeOf = (node: ts.Node): Node =>
    this.#found.get(node) ??
    this.#find(node) ??
    readDifferently(node.getSourceFile(), node.getStart());

  /** The node of `file` that stands for a node of TypeScript 7, or else the one around it. */
  parsedOf(file: ts.SourceFile, node: Node): ts.Node {
    return nodeAt(this.ts, file, node, ({ kind }) => this.#isSameKind(kind, node));
  }

  #isSameKind(kind: ts.SyntaxKind, node: Node): boolean {
    const { ExpressionWithTypeArguments, TypeReference } = this.ts.SyntaxKind;
    // To TypeScript 7, the `A` of `implements A` is a type.
    const isBase =
      kind === ExpressionWithTypeArguments && this.#kinds.get(TypeReference) === node.kind;
    return isBase || this.#kinds.get(kind) === node.kind;
  }

  /** Looks below the counterpart of the parent, so that only the way to each node is decoded. */
  #find(node: ts.Node): Node | undefined {
    const path: ts.Node[] = [];
    let top = node;
    for (; !this.#found.has(top) && top.parent; top = top.parent) path.push(top);
    const { fileName } = top as ts.SourceFile;
    let outer = cached(this.#found, top, () => this.program.getSourceFile(fileName));
    let found = outer;
    for (const each of path.reverse()) {
      // The two trees can differ by a level, such as a cast that is made of a JSDoc comment.
      found = outer && this.#below(outer, each);
      if (found) this.#found.set(each, (outer = found));
    }
    return found;
  }

  #below(outer: Node, node: ts.Node): Node | undefined {
    const { kind, pos, end } = node;
    const children = cached(this.#children, outer, () => {
      const all: Node[] = [];
      outer.forEachChild((child) => void all.push(child));
      return all.sort((a, b) => a.end - b.end);
    });
    let low = 0;
    for (let high = children.length; low < high;) {
      const middle = (low + high) >> 1;
      if (children[middle]!.end < end) low = middle + 1;
      else high = middle;
    }
    for (let child; (child = children[low]) && child.pos <= pos; low++) {
      const isSame = child.pos === pos && child.end === end && this.#isSameKind(kind, child);
      const found = isSame ? child : this.#below(child, node);
      if (found) return found;
    }
    return undefined;
  }
}

function readDifferently(file: ts.SourceFile, position: number): never {
  const { line } = file.getLineAndCharacterOfPosition(position);
  throw new Error(
    `${file.fileName}:${line + 1}: TypeScript 6 and 7 read this line differently, so trymark cannot check it.`,
  );
}
