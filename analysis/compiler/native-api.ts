// The part of TypeScript 7's `typescript/sync` that we use, and where to find it.
import { pathToFileURL } from "node:url";
import { findNative } from "./load-compiler.js";

/** The type flags that the check reads. Each compiler numbers them in its own way. */
export type KindFlags = Record<
  "Any" | "Unknown" | "Void" | "Never" | "Undefined" | "Null" | "Instantiable",
  number
>;

export interface Native {
  readonly version: string;
  /** Whether this release of trymark was tested with that minor version. */
  readonly isTested: boolean;
  readonly API: new (options: { cwd: string; runExternalCode: boolean; fs?: object }) => Api;
  readonly SyntaxKind: Readonly<Record<string, number>>;
  readonly SymbolFlags: Record<"Type" | "Class" | "Property" | "Optional", number>;
  readonly ObjectFlags: Record<"Mapped", number>;
  readonly ModifierFlags: Record<"NonPublicAccessibilityModifier", number>;
  readonly TypeFlags: KindFlags;
  readonly TypeFormatFlags: Record<"NoTruncation" | "UseAliasDefinedOutsideCurrentScope", number>;
  readonly EmitOnly: Record<"OnlyJs" | "OnlyDts", number>;
  readonly serverFS: { readonly useOS: symbol };
  createFileSystemLayer(files: readonly (readonly [path: string, text: string])[]): object;
}

/** A question that is not yet sent, so that it can go with others. */
export type Request<Answer> = Generator<unknown, Answer>;

type Batchable<Parameters extends unknown[], Answer> = ((...args: Parameters) => Answer) & {
  gen(...args: Parameters): Request<Answer>;
};

/** A running compiler process. */
export interface Api {
  parseCommandLine(args: readonly string[]): Config;
  parseConfigFile(path: string): Config;
  readConfigFile(path: string): { readonly error?: Diagnostic };
  createSnapshot(parameters: object): Snapshot;
  batch<Answers extends unknown[]>(
    ...requests: { [At in keyof Answers]: Request<Answers[At]> }
  ): Answers;
  close(): void;
}

export interface Snapshot {
  readonly operation: { readonly createdPrograms: [Program] };
  getConfiguredProject(path: string): { readonly program: Program } | undefined;
  dispose(): void;
}

export type Options = Readonly<Record<string, unknown>>;

export interface Config {
  readonly fileNames: readonly string[];
  readonly options: Options;
  readonly projectReferences?: readonly object[];
  /** As it was written. */
  readonly raw?: Options & { readonly contentMappers?: readonly unknown[] | null };
  readonly errors: readonly Diagnostic[];
}

export interface Diagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly code: number;
  readonly category: number;
  readonly text: string;
  readonly messageChain?: readonly Diagnostic[];
  readonly relatedInformation?: readonly Diagnostic[];
}

export interface Project {
  readonly checker: Checker;
}

export interface Program {
  getProject(): Project;
  getSourceFileNames(): readonly string[];
  getSourceFile(path: string): SourceFile | undefined;
  getSourceFileMetadata(path: string): { readonly isFromExternalLibrary: boolean } | undefined;
  getSyntacticDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getProgramDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getGlobalDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getSemanticDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getDeclarationDiagnostics(): readonly Diagnostic[];
  emitToString: Batchable<[only: number], EmitOutput>;
}

export interface EmitOutput {
  readonly diagnostics: readonly Diagnostic[];
  readonly outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
}

export interface SourceFile extends Node {
  readonly text: string;
  /** Set if a content mapper has made `text`, as is the next. */
  readonly virtualFileName?: string;
  readonly spanMap?: { virtualToOriginalPosition(position: number): { position: number } };
}

export interface Node {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  forEachChild(visit: (child: Node) => void): void;
}

export interface Type {
  readonly flags: number;
  readonly objectFlags?: number;
  readonly value?: string | number | boolean;
  isErrorType(): boolean;
  isObjectType(): boolean;
  isTypeReference(): boolean;
  isUnionType(): boolean;
  isStringLiteralType(): boolean;
  isNumberLiteralType(): boolean;
  isBooleanLiteralType(): boolean;
  isConditionalType(): boolean;
  getTypes: Batchable<[], readonly Type[]>;
  getTarget(): Type;
  getCheckType(): Type;
  getExtendsType(): Type;
  getTrueType(): Type;
  getSymbol(): NativeSymbol | undefined;
  getProperties(): readonly NativeSymbol[];
  getCallSignatures: Batchable<[], readonly Signature[]>;
  getStringIndexType(): Type | undefined;
  getNumberIndexType(): Type | undefined;
}

export interface NativeSymbol {
  readonly name: string;
  readonly flags: number;
  readonly declarations: readonly { readonly path: string }[];
  readonly valueDeclaration?: { resolve(project: Project): { modifierFlags?: number } | undefined };
}

export interface Signature {
  readonly parameters: readonly unknown[];
  getReturnType: Batchable<[], Type>;
  getTypeParameters(): readonly Type[];
  getTypeArguments(): readonly Type[];
  getTarget(): Signature | undefined;
}

export interface Checker {
  getTypeAtLocation(nodes: readonly Node[]): Type[];
  getContextualType(node: Node): Type | undefined;
  getSignatureFromDeclaration(node: Node): Signature;
  getResolvedSignature(node: Node): Signature;
  resolveName(name: string, meaning: number, place: Node, noGlobals: boolean): object | undefined;
  getDeclaredTypeOfSymbol(symbol: object): Type;
  getParameterType(signature: Signature, index: number): Type;
  getBaseConstraintOfType(type: Type): Type | undefined;
  getTypeArguments(type: Type): readonly Type[];
  getAwaitedType: Batchable<[type: Type], Type | undefined>;
  getTypeOfPropertyOfType(type: Type, name: string): Type | undefined;
  isTypeAssignableTo(source: Type, target: Type): boolean;
  typeToString(type: Type, enclosing: undefined, flags: number): string;
}

/** The API of TypeScript 7, if the project in the folder `from` has it. */
export async function loadNative(from: string): Promise<Native | undefined> {
  const found = findNative(from);
  if (!found) return undefined;
  const { name, version, load } = found;
  if (version.startsWith("7.0.")) {
    throw new Error(
      `trymark build needs the API of TypeScript 7.1 or later, but found ${version}.\n` +
        `  Update it: npm install --save-dev ${name === "typescript" ? "" : `${name}@npm:`}typescript@7\n` +
        "  Or add --compiler 6 to build with the JavaScript compiler.",
    );
  }
  const parts = ["sync", "fs", "ast"].map(
    async (part): Promise<object> =>
      import(pathToFileURL(load.resolve(`${name}/${part}`)).href) as Promise<object>,
  );
  const [sync, fs, ast] = await Promise.all(parts).catch((cause: unknown) => {
    throw new Error(
      `The API of TypeScript ${version} cannot be loaded: ${String(cause)}\n` +
        "  Update trymark, or add --compiler 6 to build with the JavaScript compiler.",
      { cause },
    );
  });
  // The version check is what vouches for the type.
  return { ...ast, ...fs, ...sync, version, isTested: version.startsWith("7.1.") } as Native;
}
