import type {
  ParserServicesWithTypeInformation,
  TSESLint,
  TSESTree,
} from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { compilerOf } from "./parser-compiler.js";
import type { Settings } from "./settings.js";

/** The file being linted, as ESLint and as the compiler see it. All rules share one. */
export class TypedFile {
  readonly ts: Compiler;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly sourceFile: ts.SourceFile;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  readonly settings: Settings;
  readonly #services: ParserServicesWithTypeInformation;
  readonly #types = new Map<TSESTree.Node, ts.Type>();

  constructor(
    sourceCode: Readonly<TSESLint.SourceCode>,
    services: ParserServicesWithTypeInformation,
    settings: Settings,
  ) {
    this.settings = settings;
    this.sourceCode = sourceCode;
    this.#services = services;
    this.program = services.program;
    this.checker = services.program.getTypeChecker();
    this.sourceFile = services.esTreeNodeToTSNodeMap.get(sourceCode.ast);
    this.ts = compilerOf(this.sourceFile);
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
