// A debugger binds a breakpoint to the code that the leftmost mapping of its line leads to. In
// `log(try$(f()))` that would be `log`, which now comes after the early return, so the breakpoint
// would miss every failure. `log` must keep its mapping, for stack traces. So the first statement
// that the line has become is mapped to the indentation before it.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { outer } from "../../analysis/syntax/tree.js";

export class Breakpoints {
  readonly #ts: Compiler;
  readonly #file: ts.SourceFile;
  /** The same file, but a position in it is not moved on to the next token. */
  readonly #exactSource: ts.SourceMapSource;
  readonly #boundLines = new Set<number>();

  constructor(ts: Compiler, file: ts.SourceFile) {
    this.#ts = ts;
    this.#file = file;
    this.#exactSource = ts.createSourceMapSource(file.fileName, file.text, (position) => position);
  }

  /**
   * Runs `lower`, which adds to `statements` what `node` becomes, and binds the line of `node` to the
   * first of them. `node` is a statement, an arrow's value, or a marker further down in one of those.
   */
  bind<T>(node: ts.Node, statements: readonly ts.Statement[], lower: () => T): T {
    const ts = this.#ts;
    const pos = this.#claimLine(node);
    const index = statements.length;
    const result = lower();
    const first = statements[index];
    const isSame = first && ts.getOriginalNode(first) === ts.getOriginalNode(node);
    if (first && pos !== undefined && !isSame) {
      const end = Math.max(pos, ts.getSourceMapRange(first).end);
      ts.setSourceMapRange(first, { pos, end, source: this.#exactSource });
    }
    return result;
  }

  /** The start of the line of `node`, unless that is bound already or belongs to another statement. */
  #claimLine(node: ts.Node): number | undefined {
    const ts = this.#ts;
    const file = this.#file;
    const written = ts.getParseTreeNode(node);
    if (!written) return undefined;
    const start = written.getStart(file);
    const lineStart = start - file.getLineAndCharacterOfPosition(start).character;
    if (this.#boundLines.has(lineStart)) return undefined;
    let whole = written;
    while (!ts.isStatement(whole) && !ts.isArrowFunction(whole.parent)) whole = outer(ts, whole)!;
    const indentation = /[ \t]*/y;
    indentation.lastIndex = lineStart;
    indentation.test(file.text);
    if (whole.getStart(file) > indentation.lastIndex) return undefined;
    this.#boundLines.add(lineStart);
    return lineStart;
  }
}
