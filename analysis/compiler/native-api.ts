// The part of TypeScript 7's `typescript/sync` that we use, and where to find it.
import { pathToFileURL } from "node:url";
import { findNative } from "./load-compiler.js";

/** The type flags that we read. Each compiler numbers them in its own way, as it does the next. */
export type TypeFlagNames = Record<
  | "Any"
  | "Unknown"
  | "Void"
  | "Never"
  | "Undefined"
  | "Null"
  | "Instantiable"
  | "Object"
  | "Intersection"
  | "String"
  | "Number"
  | "TypeParameter"
  | "NonPrimitive"
  | `${"BigInt" | "Boolean" | "Number" | "String" | "Void"}Like`,
  number
>;

export type SymbolFlagNames = Record<
  | "Type"
  | "Class"
  | "Interface"
  | "Property"
  | "Method"
  | "Accessor"
  | "Optional"
  | "Alias"
  | "ValueModule",
  number
>;

export interface Native {
  readonly version: string;
  /** Whether this release of trymark was tested with that minor version. */
  readonly isTested: boolean;
  readonly API: new (options: { cwd: string; runExternalCode: boolean; fs?: object }) => Api;
  readonly SyntaxKind: Readonly<Record<string, number>>;
  readonly SymbolFlags: SymbolFlagNames;
  readonly ObjectFlags: Record<"Mapped", number>;
  readonly ModifierFlags: Record<"NonPublicAccessibilityModifier", number>;
  readonly TypeFlags: TypeFlagNames;
  readonly TypeFormatFlags: Record<"NoTruncation" | "UseAliasDefinedOutsideCurrentScope", number>;
  readonly TypePredicateKind: Record<"AssertsIdentifier", number>;
  readonly EmitOnly: Record<"OnlyJs" | "OnlyDts", number>;
  readonly serverFS: { readonly useOS: symbol };
  all<Answer>(...requests: Request<Answer>[]): Request<Answer[]>;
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
  createModuleResolver(options: Options): {
    resolveModuleName(name: string, folder: string): { resolvedModule?: object } | undefined;
    dispose(): void;
  };
  batch<Answers extends unknown[]>(
    ...requests: { [At in keyof Answers]: Request<Answers[At]> }
  ): Answers;
  close(): void;
}

export interface Snapshot {
  readonly operation: { readonly createdPrograms: [Program] };
  update(changes: object): Snapshot;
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
  getCompilerOptions(): Options;
  getSourceFile(path: string): SourceFile | undefined;
  getSourceFileMetadata: Batchable<[path: string], FileMetadata | undefined>;
  getSyntacticDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getProgramDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getGlobalDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getSemanticDiagnostics: Batchable<[], readonly Diagnostic[]>;
  getDeclarationDiagnostics(): readonly Diagnostic[];
  emitToString: Batchable<[only: number], EmitOutput>;
}

export interface FileMetadata {
  readonly isFromExternalLibrary: boolean;
  readonly isDefaultLibrary: boolean;
}

export interface EmitOutput {
  readonly diagnostics: readonly Diagnostic[];
  readonly outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
}

export interface SourceFile extends Node {
  readonly fileName: string;
  readonly text: string;
  /** Set if a content mapper has made `text`, as is the next. */
  readonly virtualFileName?: string;
  readonly spanMap?: { virtualToOriginalPosition(position: number): { position: number } };
}

export interface Node {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  readonly modifierFlags?: number;
  getSourceFile(): SourceFile;
  forEachChild<Found>(visit: (child: Node) => Found | undefined): Found | undefined;
}

export interface Type {
  readonly flags: number;
  readonly objectFlags?: number;
  /** The id of the generic type of a reference. */
  readonly target?: number;
  /** Set if there is one to fetch, as is the next. */
  readonly symbol?: unknown;
  readonly aliasSymbol?: unknown;
  readonly value?: string | number | boolean;
  isErrorType(): boolean;
  isObjectType(): boolean;
  isTypeReference(): boolean;
  isUnionType(): boolean;
  isStringLiteralType(): boolean;
  isNumberLiteralType(): boolean;
  isBooleanLiteralType(): boolean;
  isConditionalType(): boolean;
  isIntersectionType(): boolean;
  isTupleType(): boolean;
  isClassOrInterface(): boolean;
  getTypes: Batchable<[], readonly Type[]>;
  getTarget: Batchable<[], Type>;
  getCheckType: Batchable<[], Type>;
  getExtendsType: Batchable<[], Type>;
  getTrueType: Batchable<[], Type>;
  getSymbol: Batchable<[], NativeSymbol | undefined>;
  getAliasSymbol: Batchable<[], NativeSymbol | undefined>;
  getBaseTypes: Batchable<[], readonly Type[] | undefined>;
  getNonNullableType: Batchable<[], Type>;
  getProperties: Batchable<[], readonly NativeSymbol[]>;
  getCallSignatures: Batchable<[], readonly Signature[]>;
  getIndexInfos: Batchable<[], readonly { keyType: Type; valueType: Type }[]>;
}

/** A node that has not been fetched. */
export interface Handle {
  readonly path: string;
  readonly index: number;
  resolve(project: Project): Node | undefined;
}

export interface NativeSymbol {
  readonly name: string;
  readonly flags: number;
  readonly declarations: readonly Handle[];
  readonly valueDeclaration?: Handle;
}

export interface Signature {
  readonly parameters: readonly unknown[];
  readonly typeParameters?: readonly unknown[];
  readonly declaration?: Handle;
  getReturnType: Batchable<[], Type>;
  getParameters: Batchable<[], readonly NativeSymbol[]>;
  getTypeParameters: Batchable<[], readonly Type[]>;
  getTypeArguments: Batchable<[], readonly Type[]>;
  getTypeParameterAtPosition: Batchable<[index: number], Type>;
  getTarget: Batchable<[], Signature | undefined>;
}

export interface Checker {
  getTypeAtLocation: Batchable<[nodes: readonly Node[]], Type[]>;
  getSymbolAtLocation: Batchable<[nodes: readonly Node[]], (NativeSymbol | undefined)[]>;
  getTypeOfSymbol: Batchable<[symbols: readonly NativeSymbol[]], Type[]>;
  getShorthandAssignmentValueSymbol: Batchable<[node: Node], NativeSymbol | undefined>;
  getTypeOfAssignmentPattern: Batchable<[node: Node], Type | undefined>;
  getContextualType: Batchable<[node: Node], Type | undefined>;
  getSignatureFromDeclaration: Batchable<[node: Node], Signature>;
  getResolvedSignature: Batchable<[node: Node], Signature>;
  resolveName: Batchable<
    [name: string, meaning: number, place: Node | undefined, noGlobals: boolean],
    NativeSymbol | undefined
  >;
  getAliasedSymbol: Batchable<[symbol: NativeSymbol], NativeSymbol>;
  getDeclaredTypeOfSymbol: Batchable<[symbol: NativeSymbol], Type>;
  getMemberInModuleExports: Batchable<
    [module: NativeSymbol, name: string],
    NativeSymbol | undefined
  >;
  getTypePredicateOfSignature: Batchable<
    [signature: Signature],
    { kind: number; parameterIndex?: number; type?: Type } | undefined
  >;
  getBaseConstraintOfType: Batchable<[type: Type], Type | undefined>;
  getTypeArguments: Batchable<[type: Type], readonly Type[]>;
  getAwaitedType: Batchable<[type: Type], Type | undefined>;
  getPropertyOfType: Batchable<[type: Type, name: string], NativeSymbol | undefined>;
  getTypeOfPropertyOfType: Batchable<[type: Type, name: string], Type | undefined>;
  isArrayType: Batchable<[type: Type], boolean>;
  isArrayLikeType: Batchable<[type: Type], boolean>;
  isTypeAssignableTo: Batchable<[source: Type, target: Type], boolean>;
  typeToString: Batchable<[type: Type, enclosing: undefined, flags: number], string>;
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
