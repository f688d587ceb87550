// The lowering's output, to search and to edit. The nodes that it built have no `parent`.
import type ts from "typescript";
import { append, cached } from "../../../analysis/maps.js";
import { walk } from "../../../analysis/syntax/tree.js";
import type { FileState } from "../file-state.js";

/** Is given a node whose children have been edited already. */
type Edit<T extends ts.Node = ts.Node> = (node: T) => ts.Node | ts.Node[];

export class LoweredTree {
  readonly file: FileState;
  /** Each node comes before its children. */
  readonly nodes: ts.Node[] = [];
  readonly #root: ts.SourceFile;
  readonly #parents = new Map<ts.Node, ts.Node>();
  readonly #edits = new Map<ts.Node, Edit[]>();
  readonly #spellings = new Set<string>();
  readonly #names = new Map<string, string>();

  constructor(file: FileState, root: ts.SourceFile) {
    this.file = file;
    this.#root = root;
    walk(file.ts, root, (node, parent) => {
      this.nodes.push(node);
      this.#parents.set(node, parent);
      if (file.ts.isIdentifier(node)) this.#spellings.add(node.text);
    });
  }

  /** Not for the file itself. */
  parentOf(node: ts.Node): ts.Node {
    return this.#parents.get(node)!;
  }

  functionAround(node: ts.Node): ts.Node | undefined {
    let parent = this.#parents.get(node);
    while (parent && !this.file.ts.isFunctionLike(parent)) parent = this.#parents.get(parent);
    return parent;
  }

  /** Whether `test` holds for some step on the way up from `node` to its function. */
  someAbove(node: ts.Node, test: (parent: ts.Node, child: ts.Node) => boolean): boolean {
    for (let child = node; ; child = this.parentOf(child)) {
      const parent = this.parentOf(child);
      if (this.file.ts.isFunctionLike(parent)) return false;
      if (test(parent, child)) return true;
    }
  }

  /** `hint`, with a number if the file uses that name. The same hint always gives the same name. */
  name(hint: string): ts.Identifier {
    const text = cached(this.#names, hint, () => {
      let name = hint;
      for (let count = 2; this.#spellings.has(name); count++) name = `${hint}${count}`;
      this.#spellings.add(name);
      return name;
    });
    return this.file.context.factory.createIdentifier(text);
  }

  /** Of several edits of one node, all but the last must give a node of the same kind. */
  edit<T extends ts.Node>(node: T, edit: Edit<T>): void {
    // It is only ever called with `node`, or with an updated copy of it.
    append(this.#edits, node, edit as Edit);
  }

  /** Works from the leaves up, in a loop: `a + b + …` can be too long for recursion. */
  applyEdits(): ts.SourceFile {
    const { ts, context } = this.file;
    const edited = new Map<ts.Node, ts.Node | ts.Node[]>();
    const withEditedChild = new Set<ts.Node>();
    for (const node of this.nodes.toReversed()) {
      const edits = this.#edits.get(node);
      if (!edits && !withEditedChild.has(node)) continue;
      let current: ts.Node | ts.Node[] = withEditedChild.has(node)
        ? ts.visitEachChild(node, (child) => edited.get(child) ?? child, context)
        : node;
      for (const edit of edits ?? []) current = edit(current as ts.Node);
      edited.set(node, current);
      withEditedChild.add(this.parentOf(node));
    }
    return (edited.get(this.#root) as ts.SourceFile | undefined) ?? this.#root;
  }
}
