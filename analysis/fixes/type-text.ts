// Writes a type as source text that compiles at a given place.
import type ts from "typescript";
import { symbolOfBuiltName } from "../compiler/built-types.js";
import { isErrorType } from "../compiler/program.js";
import { contains, walk } from "../syntax/tree.js";
import { isFunctionOrConditional } from "../types/union-syntax.js";
import { aliasFinder, partsOf } from "./computed-aliases.js";
import { CannotWrite, quoteOf } from "./edits.js";
import type { Names, Use } from "./names.js";

/** `type` as it can be written at `place`, which for a function is its return type. Throws CannotWrite. */
export function typeText(names: Names, type: ts.Type, place: ts.Node): string {
  return write(names, type, place, []);
}

/** `expanding` are the aliases that cannot be named, and whose definitions are being written out. */
function write(names: Names, type: ts.Type, place: ts.Node, expanding: ts.Symbol[]): string {
  const { ts, checker, sourceFile } = names.file;
  const flags = ts.NodeBuilderFlags;
  const isExpanding = !!type.aliasSymbol && expanding.at(-1) === type.aliasSymbol;
  const quotes = quoteOf(names.file) === "'" ? flags.UseSingleQuotesForStringLiteralType : 0;
  // With no place given, the checker writes each symbol by its bare name, which is replaced below.
  const build = (each: ts.Type, more = flags.None): ts.TypeNode | undefined =>
    checker.typeToTypeNode(
      each,
      undefined,
      flags.NoTruncation | flags.IgnoreErrors | quotes | more,
    );
  const root = build(type, isExpanding ? flags.InTypeAlias : flags.None);
  if (!root) throw new CannotWrite("TypeScript cannot print it.");

  const replacements = new Map<ts.Node, string>();
  /** The type parameters that the type itself declares, as in `<T>(item: T) => T`. */
  const bound = new Set<ts.Symbol | undefined>();
  walk(ts, root, (node) => {
    if (ts.isTypeParameterDeclaration(node)) bound.add(symbolOfBuiltName(node.name));
  });
  const aliasesOf = aliasFinder(names.file, type, place, build);
  walk(ts, root, (node) => {
    for (const alias of aliasesOf(ts.isParenthesizedTypeNode(node) ? node.type : node)) {
      const text = names.attempt(() => names.nameOf(alias, place));
      if (typeof text !== "string") continue;
      replacements.set(node, text);
      return false;
    }
    // The checker writes `/*elided*/ any` where a nameless type holds itself or is too long.
    if (node.kind === ts.SyntaxKind.AnyKeyword && ts.getSyntheticLeadingComments(node)) {
      throw new CannotWrite("It holds a type that is recursive and has no name. Give that one.");
    }
    if (node.kind === ts.SyntaxKind.AnyKeyword && holdsErrorType(names, type)) {
      throw new CannotWrite("Its code has a type error. Fix that first.");
    }
    if (ts.isTypeLiteralNode(node) && contains(ts, node, ts.isThisTypeNode)) {
      throw new CannotWrite("It holds `this` inside an object, where that type cannot be written.");
    }
    if (ts.isImportTypeNode(node)) throw new CannotWrite("It holds the type of a whole module.");
    const [name, use] = referenceIn(names, node) ?? [];
    const symbol = name && symbolOfBuiltName(name);
    if (!name || !symbol || bound.has(symbol)) return true;
    const written = names.attempt(() => names.nameOf(symbol, place, use));
    if (typeof written === "string") {
      replacements.set(name, written);
      return true;
    }

    // An alias that is out of reach is written out.
    const isAlias = use === "type" && symbol.flags & ts.SymbolFlags.TypeAlias;
    if (!isAlias || expanding.includes(symbol)) throw written;
    const aliased = node === root ? type : checker.getDeclaredTypeOfSymbol(symbol);
    if (node !== root && aliased.aliasTypeArguments) throw written;
    const text = write(names, aliased, place, [...expanding, symbol]);
    const isLoose = aliased.isUnionOrIntersection() || isFunctionOrConditional(text);
    replacements.set(node, node !== root && isLoose ? `(${text})` : text);
    return false;
  });

  refuseHiddenNames(names, root, replacements);

  const substituteNode = (_: ts.EmitHint, node: ts.Node): ts.Node => {
    const text = replacements.get(node);
    return text === undefined ? node : ts.factory.createIdentifier(text);
  };
  return ts
    .createPrinter({ removeComments: true }, { substituteNode })
    .printNode(ts.EmitHint.Unspecified, root, sourceFile)
    .replace(/(["'`])(?:\\.|(?!\1).)*\1|;(?= \})/g, (match) => (match === ";" ? "" : match));
}

/** In `<T>(item: T) => [T, T]`, the last `T` may be meant as another, which the first one hides. */
function refuseHiddenNames(
  names: Names,
  root: ts.Node,
  replacements: ReadonlyMap<ts.Node, string>,
): void {
  const { ts } = names.file;
  walk(ts, root, (node, parent) => {
    if (!ts.isTypeParameterDeclaration(node)) return;
    const { text } = node.name;
    const isHidden = (each: ts.Node): boolean =>
      !!replacements
        .get(each)
        ?.split(/[^\p{ID_Continue}$]+/u)
        .includes(text);
    if (contains(ts, ts.isInferTypeNode(parent) ? root : parent, isHidden)) {
      throw new CannotWrite(
        `It holds two types named \`${text}\`, and one hides the other. Rename one.`,
      );
    }
  });
}

/** Whether an `any` in `type` is the one that the checker gives to code with an error. */
function holdsErrorType({ file }: Names, type: ts.Type): boolean {
  return [...partsOf(file, type)].some(isErrorType);
}

/** The first identifier of the name that `node` refers to, if it is a reference. */
function referenceIn({ file: { ts } }: Names, node: ts.Node): [ts.Identifier, Use] | undefined {
  const first = (name: ts.Node, use: Use): [ts.Identifier, Use] | undefined => {
    if (ts.isIdentifier(name)) return [name, use];
    if (ts.isQualifiedName(name)) return first(name.left, use === "type" ? "namespace" : use);
    return ts.isPropertyAccessExpression(name) ? first(name.expression, use) : undefined;
  };
  if (ts.isTypeReferenceNode(node)) return first(node.typeName, "type");
  if (ts.isTypeQueryNode(node)) return first(node.exprName, "typeof");
  return ts.isComputedPropertyName(node) ? first(node.expression, "typeof") : undefined;
}
