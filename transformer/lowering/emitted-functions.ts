// The functions that emitted code calls. They are written at the end of its file, so that it needs no import.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { interopHelpers } from "./interop-helpers.js";
import { ITEMS_SOURCE } from "./statements/iteration.js";
import type { Syntax } from "./syntax.js";
import type { Variables } from "./variables.js";

const sources = { ...interopHelpers, trymarkItems: ITEMS_SOURCE };

const GLOBALS = ["Object", "Symbol", "TypeError"];

export type Helper = keyof typeof sources;

const isHelper = (name: string): name is Helper => Object.hasOwn(sources, name);

/** The helpers that one file uses. */
export class EmittedFunctions {
  readonly #ts: Compiler;
  readonly #context: ts.TransformationContext;
  readonly #syntax: Syntax;
  readonly #variables: Variables;
  /** Each with its name in this file. */
  readonly #used = new Map<Helper, string>();

  constructor(
    ts: Compiler,
    context: ts.TransformationContext,
    syntax: Syntax,
    variables: Variables,
  ) {
    this.#ts = ts;
    this.#context = context;
    this.#syntax = syntax;
    this.#variables = variables;
  }

  call(helper: Helper, ...args: ts.Expression[]): ts.Expression {
    return this.#syntax.call(this.#use(helper), ...args);
  }

  /** Declarations are hoisted, so at the end they are out of the way of shebangs and directives. */
  appendTo(file: ts.SourceFile): ts.SourceFile {
    if (this.#used.size === 0) return file;
    const { factory } = this.#context;
    const statements = [...file.statements];
    // Declaring one helper may add another, which this loop then reaches.
    for (const helper of this.#used.keys()) statements.push(this.#declare(helper));
    const list = this.#ts.setTextRange(factory.createNodeArray(statements), file.statements);
    return factory.updateSourceFile(file, list);
  }

  #use(helper: Helper): ts.Identifier {
    let name: string = helper;
    for (let count = 2; this.#variables.has(name); count++) name = `${helper}${count}`;
    this.#used.set(helper, name);
    return this.#context.factory.createIdentifier(name);
  }

  #declare(helper: Helper): ts.Statement {
    const ts = this.#ts;
    const { factory } = this.#context;
    const nowhere = { pos: -1, end: -1 };
    // Later passes take a parsed node for one of the user's file, and read that file at its
    // position. So each node is made anew, with no position.
    const copy = (node: ts.Node): ts.Node => {
      if (ts.isIdentifier(node)) {
        if (GLOBALS.includes(node.text)) return this.#syntax.builtIn(node.text);
        return isHelper(node.text) ? this.#use(node.text) : factory.createIdentifier(node.text);
      }
      if (ts.isStringLiteral(node)) return factory.createStringLiteral(node.text);
      if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text);
      if (ts.isArrayLiteralExpression(node))
        return factory.createArrayLiteralExpression(
          ts.visitNodes(node.elements, copy, ts.isExpression).slice(),
        );
      if (node.kind === ts.SyntaxKind.NullKeyword) return factory.createNull();
      if (node.kind === ts.SyntaxKind.TrueKeyword) return factory.createTrue();
      if (node.kind === ts.SyntaxKind.FalseKeyword) return factory.createFalse();
      // Operators and lists are not visited, but carried over.
      const erase = (part: ts.TextRange): void => void ts.setTextRange(part, nowhere);
      ts.forEachChild(node, erase, erase);
      const made = ts.visitEachChild(node, copy, this.#context);
      if (ts.isIfStatement(made)) ts.setEmitFlags(made, ts.EmitFlags.SingleLine);
      return ts.setOriginalNode(ts.setTextRange(made, nowhere), undefined);
    };
    const parsed = ts.createSourceFile("helper.js", sources[helper], ts.ScriptTarget.Latest);
    return ts.visitNode(parsed.statements[0]!, copy, ts.isStatement);
  }
}
