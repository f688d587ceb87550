import type {
  ParserServicesWithTypeInformation,
  TSESLint,
  TSESTree,
} from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { CheckedFile } from "../../analysis/types/checked-file.js";
import {
  programQueriesOf,
  typesOf,
  type ProgramQueries,
} from "../../analysis/types/program-queries.js";
import type { TypeQueries } from "../../analysis/types/queries.js";
import type { TypeSpecifier } from "../../analysis/types/specifiers.js";
import { compilerOf } from "./parser-compiler.js";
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
  readonly #context: Context;
  readonly #services: ParserServicesWithTypeInformation;
  readonly #types = new Map<TSESTree.Node, ts.Type>();
  #root: string | undefined;

  constructor(context: Context, services: ParserServicesWithTypeInformation) {
    this.#context = context;
    this.#services = services;
    this.resultTypes = readResultTypes(context);
    this.fileName = context.filename;
    this.sourceCode = context.sourceCode;
    this.program = services.program;
    this.checker = services.program.getTypeChecker();
    this.sourceFile = services.esTreeNodeToTSNodeMap.get(this.sourceCode.ast);
    this.ts = compilerOf(this.sourceFile);
    this.types = typesOf(this.ts, this.program);
    this.sources = programQueriesOf(this.ts, this.program);
  }

  get root(): string {
    return (this.#root ??= projectRoot(this.#context));
  }

  isReadOutside(declaration: ts.Identifier): boolean {
    const scope = this.sourceCode.getScope(this.esNode(declaration));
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

  /** ESLint's own node knows best: in a Vue file the compiler's positions are those of the script. */
  locationOf(node: ts.Node): TSESTree.SourceLocation {
    if (this.#services.tsNodeToESTreeNodeMap.has(node)) return this.esNode(node).loc;
    return {
      start: this.sourceCode.getLocFromIndex(node.getStart()),
      end: this.sourceCode.getLocFromIndex(node.end),
    };
  }
}
