import type {
  ParserServicesWithTypeInformation,
  TSESLint,
  TSESTree,
} from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { readDirectives } from "../../analysis/compiler/parsed-file.js";
import { withParentheses } from "../../analysis/syntax/tree.js";
import type { CheckedFile } from "../../analysis/types/checked-file.js";
import {
  programQueriesOf,
  typesOf,
  type ProgramQueries,
} from "../../analysis/types/program-queries.js";
import type { TypeQueries } from "../../analysis/types/queries.js";
import type { TypeSpecifier } from "../../analysis/types/specifiers.js";
import { nodesIn } from "../queries/syntax.js";
import { completed, isNativeBackend, nativeSources } from "./native-backend.js";
import { compilerOf, usualCompiler } from "./parser-compiler.js";
import { ASTUtils } from "./peers.js";
import { projectRoot } from "./project-root.js";
import { readResultTypes } from "./settings.js";

type Context = Readonly<TSESLint.RuleContext<string, unknown[]>>;

/** The file being linted, as ESLint and as the compiler see it. All rules share one. */
export class TypedFile implements CheckedFile<ts.Type> {
  readonly ts: Compiler;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly sourceFile: ts.SourceFile;
  readonly fileName: string;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  readonly types: TypeQueries<ts.Type>;
  readonly sources: ProgramQueries;
  readonly resultTypes: readonly TypeSpecifier[];
  readonly resultTypesKey = "settings.trymark.resultTypes";
  /** Whether typescript-eslint runs on TypeScript 7, where no type can be written out. */
  readonly isNative: boolean;
  readonly #context: Context;
  readonly #services: ParserServicesWithTypeInformation;
  readonly #types = new Map<TSESTree.Node, ts.Type>();
  #root: string | undefined;
  #written: ReadonlySet<TSESTree.Node> | undefined;

  constructor(context: Context, services: ParserServicesWithTypeInformation) {
    this.#context = context;
    this.#services = services;
    this.resultTypes = readResultTypes(context);
    this.fileName = context.filename;
    this.sourceCode = context.sourceCode;
    this.sourceFile = sourceFileOf(context, services);
    this.isNative = isNativeBackend(services.program);
    this.ts = this.isNative ? usualCompiler() : compilerOf(this.sourceFile);
    this.program = this.isNative ? completed(this.ts, services.program) : services.program;
    if (this.isNative) readDirectives(this.ts, this.sourceFile);
    this.checker = this.program.getTypeChecker();
    this.types = typesOf(this.ts, this.program);
    this.sources = (this.isNative ? nativeSources : programQueriesOf)(this.ts, this.program);
  }

  get root(): string {
    return (this.#root ??= projectRoot(this.#context));
  }

  isReadOutside(declaration: ts.Identifier): boolean {
    const twin = this.writtenTwinOf(declaration);
    if (!twin) return true;
    const scope = this.sourceCode.getScope(twin);
    const variable = ASTUtils.findVariable(scope, declaration.text);
    const isInTemplate = ({ identifier }: TSESLint.Scope.Reference): boolean =>
      !this.#services.esTreeNodeToTSNodeMap.has(identifier);
    return (
      !!variable &&
      (variable.eslintUsed || !variable.scope.upper || variable.references.some(isInTemplate))
    );
  }

  /** Only some kinds of node have a twin in each tree; all expressions and functions do. */
  tsNode<N extends ts.Node = ts.Node>(node: TSESTree.Node): N {
    return this.#services.esTreeNodeToTSNodeMap.get(node) as ts.Node as N;
  }

  esNode(node: ts.Node): TSESTree.Node {
    return this.#services.tsNodeToESTreeNodeMap.get(node);
  }

  typeOf(node: TSESTree.Node): ts.Type {
    let type = this.#types.get(node);
    if (!type) this.#types.set(node, (type = this.checker.getTypeAtLocation(this.tsNode(node))));
    return type;
  }

  /** The twin of `node`, unless the parser has only made that up for the compiler. */
  writtenTwinOf(node: ts.Node): TSESTree.Node | undefined {
    if (!this.#services.tsNodeToESTreeNodeMap.has(node)) return undefined;
    const twin = this.esNode(node);
    if (!this.#hasMadeUpCode()) return twin;
    this.#written ??= new Set(nodesIn(this, this.sourceCode.ast));
    return this.#written.has(twin) ? twin : undefined;
  }

  /**
   * Whether `node` is a part of what the user wrote. The Svelte parser gives the compiler each
   * `{expression}` of the template as a statement, which would look like a dropped value.
   */
  isWrittenCode(node: ts.Node): boolean {
    if (!this.#hasMadeUpCode()) return true;
    const { parent } = withParentheses(this.ts, node);
    const twin = this.writtenTwinOf(parent);
    return !!twin && !twin.type.startsWith("Svelte");
  }

  #hasMadeUpCode(): boolean {
    return !this.#services.esTreeNodeToTSNodeMap.has(this.sourceCode.ast);
  }

  /** ESLint's own node knows best: in a Vue file the compiler's positions are those of the script. */
  locationOf(node: ts.Node): TSESTree.SourceLocation {
    if (this.#services.tsNodeToESTreeNodeMap.has(node)) return this.esNode(node).loc;
    return {
      start: this.sourceCode.getLocFromIndex(node.getStart()),
      end: this.sourceCode.getLocFromIndex(node.end),
    };
  }
}

/** The Svelte parser makes a root node of its own, which has no twin. */
function sourceFileOf(
  { sourceCode, filename }: Context,
  { esTreeNodeToTSNodeMap: twins, program }: ParserServicesWithTypeInformation,
): ts.SourceFile {
  const file = twins.has(sourceCode.ast)
    ? twins.get(sourceCode.ast)
    : program.getSourceFile(filename);
  if (file) return file;
  throw new Error(`The parser has types for ${filename}, but its program does not have that file.`);
}
