// Makes a checker of TypeScript 5.9 or 6 believe a return type that is not written yet. With this,
// `trymark annotate` follows a call chain of any depth in one pass, and not one program a level.
// It changes the checker and the nodes for good, so use it only on a program of your own.
// `verifyChecker` vouches for the types in this file.
import type ts from "typescript";

interface CachingSignature extends ts.Signature {
  resolvedReturnType?: ts.Type | undefined;
  /** The signature that this one is an instance of, and the type arguments that make it so. */
  target?: CachingSignature;
  mapper?: { kind: typeof LIST_MAPPER; sources: readonly ts.Type[]; targets: readonly ts.Type[] };
  /** Signatures made from this one, each with a return type of its own. */
  instantiations?: unknown;
  erasedSignatureCache?: unknown;
  canonicalSignatureCache?: unknown;
  baseSignatureCache?: unknown;
  optionalCallSignatureCache?: unknown;
}

interface TypeMaker extends ts.TypeChecker {
  getUnionType(types: readonly ts.Type[]): ts.Type;
  createPromiseType(promised: ts.Type): ts.Type;
}

const LIST_MAPPER = 1;

/** From now on, calls of `signature` give `type`. With none, the checker infers it afresh. */
export function assumeReturnType(signature: CachingSignature, type: ts.Type | undefined): void {
  signature.resolvedReturnType = type;
  signature.instantiations = undefined;
  signature.erasedSignatureCache = undefined;
  signature.canonicalSignatureCache = undefined;
  signature.baseSignatureCache = undefined;
  signature.optionalCallSignatureCache = undefined;
}

/** Makes the method of an instance, such as `this.load`, ask its declaration again. */
export function forgetInstance(signature: CachingSignature): void {
  for (let each = signature; each.target; each = each.target) assumeReturnType(each, undefined);
}

/** What the `return` statements of a function give, whatever its callers are to assume. */
export function inferReturnType(checker: ts.TypeChecker, signature: ts.Signature): ts.Type {
  const copy: CachingSignature = { ...signature, resolvedReturnType: undefined };
  return checker.getReturnTypeOfSignature(copy);
}

/** The checker keeps what it knows of a node or a symbol under its number. This takes the number away. */
export function forget(known: ts.Node | ts.Symbol): void {
  (known as { id?: number }).id = 0;
}

/** The symbol that `node` declares, nameless ones included. */
export function declaredSymbol(node: ts.Node): ts.Symbol | undefined {
  return (node as { symbol?: ts.Symbol }).symbol;
}

/** `type`, with each of `sources` replaced by its match in `targets`. */
export function instantiate(
  checker: ts.TypeChecker,
  type: ts.Type,
  sources: readonly ts.Type[],
  targets: readonly ts.Type[],
): ts.Type {
  // The checker instantiates a type only as part of something else, such as a signature.
  const target = { resolvedReturnType: type } as CachingSignature;
  const instance = { target, mapper: { kind: LIST_MAPPER, sources, targets } } as CachingSignature;
  return checker.getReturnTypeOfSignature(instance);
}

export function unionOf(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type {
  return (checker as TypeMaker).getUnionType(types);
}

export function promiseOf(checker: ts.TypeChecker, promised: ts.Type): ts.Type {
  return (checker as TypeMaker).createPromiseType(promised);
}

/** Makes a program read the sources of the projects that it references, as an editor does. */
export function withSourcesOfReferences(host: ts.CompilerHost): ts.CompilerHost {
  // Declared for the host of a watch build only, though every program asks for it.
  const setting: Pick<
    ts.WatchCompilerHost<ts.BuilderProgram>,
    "useSourceOfProjectReferenceRedirect"
  > = {
    useSourceOfProjectReferenceRedirect: () => true,
  };
  return { ...host, ...setting };
}
