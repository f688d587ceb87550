// How an option or a setting names a type. The format is that of typescript-eslint:
// https://typescript-eslint.io/packages/type-utils/type-or-value-specifier
import { resolve, sep } from "node:path";
import type ts from "typescript";
import { memoize } from "../maps.js";
import { packageNameOf } from "../packages.js";
import { fitsSchema, type Schema } from "../schema.js";
import type { CheckedFile } from "./checked-file.js";
import type { Named, Place } from "./named.js";

type Names = string | string[];

export type TypeSpecifier =
  | string
  | { from: "file"; name: Names; path?: string }
  | { from: "lib"; name: Names }
  | { from: "package"; name: Names; package: string };

/** For each `from`, the key that says where the type is. */
const placeKeys = { file: "path", lib: undefined, package: "package" } as const;

export const specifierSchema: Schema = {
  oneOf: [
    { type: "string" },
    ...Object.entries(placeKeys).map(([from, key]): Schema => ({
      type: "object",
      additionalProperties: false,
      required: ["from", "name", ...(key === "package" ? [key] : [])],
      properties: {
        from: { type: "string", enum: [from] },
        name: {
          oneOf: [{ type: "string" }, { type: "array", items: { type: "string" }, minItems: 1 }],
        },
        ...(key && { [key]: { type: "string" } }),
      },
    })),
  ],
};

export function isSpecifier(value: unknown): value is TypeSpecifier {
  return fitsSchema(value, specifierSchema);
}

/** What two files must share for `specifiers` to mean the same in both. */
export function keyOfSpecifiers(file: CheckedFile, specifiers: readonly TypeSpecifier[]): string {
  const hasPath = specifiers.some((each) => typeof each === "object" && "path" in each);
  return JSON.stringify(specifiers) + (hasPath ? file.root : "");
}

/** Whether `specifier` names a class, an interface or a type alias. */
export function matchesSpecifier(
  file: CheckedFile,
  named: Named<unknown>,
  specifier: TypeSpecifier,
): boolean {
  if (!matchesName(specifier, named.name)) return false;
  if (named.places.some((place) => matchesPlace(file, place, specifier))) return true;
  // `declare module "node:http" { export * from "http"; }`
  const isInPackage = typeof specifier === "object" && specifier.from === "package";
  return isInPackage && file.types.ambientModule(specifier.package)?.exported(named.name) === named;
}

/** The classes, interfaces and type aliases of the program that `specifier` names. */
export function typesNamedBy<Type extends object>(
  file: CheckedFile<Type>,
  specifier: TypeSpecifier,
): Named<Type>[] {
  const { sources, types } = file;
  const texts = namesIn(specifier).map((name) => (typeof patternOf(name) === "string" ? name : ""));
  const found = [...new Set(texts.flatMap((text) => sources.filesWith(text)))]
    .filter((name) => matchesFile(file, name, specifier) || mayBeAmbient(file, name, specifier))
    .flatMap((name) => sources.parse(name) ?? [])
    .flatMap((source) => typeNamesIn(file, source))
    .filter((name) => matchesName(specifier, name.text))
    .filter((name) =>
      matchesPlace(file, { file: name.getSourceFile().fileName, node: () => name }, specifier),
    )
    .flatMap((name) => types.namedAt(name) ?? []);
  return [...new Set(found)].filter((named) => named.is("Type"));
}

/** An export counts too: bundled declarations often say `export { Result$1 as Result }`. */
function typeNamesIn({ ts }: CheckedFile, source: ts.SourceFile): ts.ModuleExportName[] {
  const names: ts.ModuleExportName[] = [];
  function visit(node: ts.Node): void {
    if (
      ts.isClassDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isExportSpecifier(node)
    ) {
      if (node.name) names.push(node.name);
    } else if (
      ts.isModuleDeclaration(node) ||
      ts.isModuleBlock(node) ||
      ts.isExportDeclaration(node) ||
      ts.isNamedExports(node)
    ) {
      ts.forEachChild(node, visit);
    }
  }
  source.statements.forEach(visit);
  return names;
}

function matchesName(specifier: TypeSpecifier, name: string): boolean {
  return namesIn(specifier).some((each) => matchesPattern(each, name));
}

function matchesPlace(file: CheckedFile, place: Place, specifier: TypeSpecifier): boolean {
  if (matchesFile(file, place.file, specifier)) return true;
  if (!mayBeAmbient(file, place.file, specifier)) return false;
  const { ts } = file;
  return !!ts.findAncestor(
    place.node(),
    (node) =>
      ts.isModuleDeclaration(node) &&
      ts.isStringLiteral(node.name) &&
      matchesPattern(specifier.package, node.name.text),
  );
}

function mayBeAmbient(
  { sources }: CheckedFile,
  fileName: string,
  specifier: TypeSpecifier,
): specifier is Extract<TypeSpecifier, { from: "package" }> {
  if (typeof specifier === "string" || specifier.from !== "package") return false;
  const name = typeof patternOf(specifier.package) === "string" ? specifier.package : "";
  return [`module "${name}`, `module '${name}`].some((text) =>
    sources.filesWith(text).some((each) => isSamePath(each, fileName)),
  );
}

function matchesFile(file: CheckedFile, fileName: string, specifier: TypeSpecifier): boolean {
  const { sources } = file;
  if (typeof specifier === "string") return true;
  switch (specifier.from) {
    case "lib":
      return sources.isDefaultLibrary(fileName);
    case "package": {
      const name = packageNameOf(fileName) ?? "";
      const typed = name.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
      const isInside = `/${fileName}/`.includes(`/node_modules/${specifier.package}/`);
      return isInside || [name, typed].some((each) => matchesPattern(specifier.package, each));
    }
    case "file": {
      // typescript-eslint starts a path from the program's folder, and our docs from the root.
      const folders = [sources.directory, file.root];
      const { path } = specifier;
      if (path !== undefined) return folders.some((it) => isSamePath(resolve(it, path), fileName));
      return (
        folders.some((it) => comparable(fileName).startsWith(comparable(it) + sep)) &&
        !sources.isDefaultLibrary(fileName) &&
        !sources.isExternalLibrary(fileName)
      );
    }
  }
}

/** Where the file system ignores case, TypeScript 7 gives the paths of declarations in lower case. */
function comparable(path: string): string {
  return resolve(path)
    .toLowerCase()
    .replace(/[\\/]$/, "");
}

function isSamePath(a: string, b: string): boolean {
  return comparable(a) === comparable(b);
}

function namesIn(specifier: TypeSpecifier): string[] {
  return [typeof specifier === "string" ? specifier : specifier.name].flat();
}

function matchesPattern(pattern: string, text: string): boolean {
  const parsed = patternOf(pattern);
  return typeof parsed === "string" ? parsed === text : text.search(parsed) >= 0;
}

/** A name such as `/^Api/` is a pattern. */
const patternOf = memoize((name: string): string | RegExp => {
  const [, source, flags] = /^\/(.+)\/([dgimsuvy]*)$/.exec(name) ?? [];
  try {
    return source === undefined ? name : new RegExp(source, flags);
  } catch (cause) {
    throw new Error(`${name}, in a type specifier, is not a regular expression.`, { cause });
  }
});
