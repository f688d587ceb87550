// A marker that is not imported straight from "trymark" may be given any library's Result. It calls
// these functions, which are written at the end of its file so that it needs no import.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Syntax } from "./syntax.js";
import type { Variables } from "./variables.js";

/**
 * `toResult` in runtime/interop.ts accepts the same shapes. `trymarkIsOk` is inlined at each
 * marker, out of a budget that the user's own calls need, so it stays small: all that only a failure
 * needs is in `trymarkAssertFailure`. `in` comes first, so that the call of `isOk` sees one class.
 */
const sources = {
  trymarkIsOk: `function trymarkIsOk(result) {
    return "value" in result && (typeof result.isOk === "function" ? result.isOk() : result.ok) === true;
  }`,
  trymarkAssertFailure: `function trymarkAssertFailure(result) {
    const ok = typeof result.isOk === "function" ? result.isOk() : result.ok;
    if (ok === false && ("error" in result || result["~trymark"] === "None")) return result;
    throw new TypeError(typeof result.then === "function"
      ? "try$ was given a promise: await it first."
      : "try$ was given a value that is not a Result: it needs isOk() or ok, and value or error.");
  }`,
  trymarkConvert: `function trymarkConvert(failure, convert) {
    return failure.$convert ? failure.$convert(convert) : trymarkFail(failure, convert(failure.error));
  }`,
  // The converter has run by now. Inside better-result's `mapError`, a throw would become its Panic.
  trymarkFail: `function trymarkFail(failure, error) {
    if (failure.$fail) return failure.$fail(error);
    if (failure.mapErr) return failure.mapErr(() => error);
    if (failure.mapError) return failure.mapError(() => error);
    if (failure.ok === false) return { ...failure, ok: false, error };
    throw new TypeError("try$ cannot convert this failure: its class needs mapErr or mapError.");
  }`,
  trymarkTrace: `function trymarkTrace(failure, name, file, line, column, source) {
    return failure.$trace ? failure.$trace(name, file, line, column, source) : failure;
  }`,
};

export type Helper = keyof typeof sources;

const isHelper = (name: string): name is Helper => Object.hasOwn(sources, name);

/** The helpers that one file uses. */
export class InteropHelpers {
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
        if (node.text === "TypeError") return this.#syntax.builtIn(node.text);
        return isHelper(node.text) ? this.#use(node.text) : factory.createIdentifier(node.text);
      }
      if (ts.isStringLiteral(node)) return factory.createStringLiteral(node.text);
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
