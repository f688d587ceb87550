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
  /** Where the first statement will go, for each line that is being lowered. */
  readonly #waiting: { statements: readonly ts.Statement[]; index: number }[] = [];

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
    if (pos === undefined) return lower();
    const index = statements.length;
    this.#waiting.push({ statements, index });
    const result = lower();
    this.#waiting.pop();
    const first = statements[index];
    if (!first || ts.getOriginalNode(first) === ts.getOriginalNode(node)) return result;
    const earlier = ts.getSourceMapRange(first);
    // In `f(⏎ try$(g()))` it is the first of two lines. The second then gets the temporary's name.
    if (earlier.source === this.#exactSource && ts.isVariableStatement(first)) {
      ts.setSourceMapRange(first.declarationList.declarations[0]!, earlier);
    }
    ts.setSourceMapRange(first, {
      pos,
      end: Math.max(pos, earlier.end),
      source: this.#exactSource,
    });
    return result;
  }

  /** Whether the next of `statements` will be the first of two lines, and so must declare a name. */
  needsDeclaration(statements: readonly ts.Statement[]): boolean {
    const around = this.#waiting.at(-2);
    return around?.statements === statements && around.index === statements.length;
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
