// How an option or a setting names a type: https://typescript-eslint.io/packages/type-utils/type-or-value-specifier
import { isAbsolute, relative, resolve } from "node:path";
import type { JSONSchema } from "@typescript-eslint/utils";
import type ts from "typescript";
import { packageNameOf } from "./packages.js";
import { loadTypeUtils, requireTypeUtils } from "./peers.js";

type Names = string | string[];

export type TypeSpecifier =
  | string
  | { from: "file"; name: Names; path?: string }
  | { from: "lib"; name: Names }
  | { from: "package"; name: Names; package: string };

/** For each `from`, the key that says where the type is. */
const placeKeys = { file: "path", lib: undefined, package: "package" } as const;

/** typescript-eslint has such a schema too, but its package is loaded only when a type is listed. */
export const specifierSchema: JSONSchema.JSONSchema4 = {
  oneOf: [
    { type: "string" },
    ...Object.entries(placeKeys).map(([from, key]): JSONSchema.JSONSchema4 => ({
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

/** Whether `value` fits `specifierSchema`. */
export function isSpecifier(value: unknown): value is TypeSpecifier {
  if (typeof value !== "object" || value === null) return typeof value === "string";
  const { from, name, ...place } = value as Record<string, unknown>;
  if (from !== "file" && from !== "lib" && from !== "package") return false;
  const names = [name].flat();
  return (
    names.length > 0 &&
    [...names, ...Object.values(place)].every((each) => typeof each === "string") &&
    Object.keys(place).every((key) => key === placeKeys[from]) &&
    (from !== "package" || "package" in place)
  );
}

/**
 * typescript-eslint starts a `path` from the tsconfig.json under `projectService`, and from the
 * project root otherwise. With this copy beside it, a path from the root works under both.
 */
export function withRootedPath(specifier: TypeSpecifier, root: () => string): TypeSpecifier[] {
  if (typeof specifier === "string" || specifier.from !== "file" || !specifier.path)
    return [specifier];
  return [specifier, { ...specifier, path: resolve(root(), specifier.path) }];
}

/** False only if no type called `name` can match. A name such as `/^Api/` is a pattern. */
export function mayName(specifier: TypeSpecifier, name: string): boolean {
  return namesIn(specifier).some((each) => each === name || each.startsWith("/"));
}

/** Whether `specifier` names `symbol`: a class, an interface, a type alias or an export of one. */
export function matchesSpecifier(
  program: ts.Program,
  symbol: ts.Symbol,
  specifier: TypeSpecifier,
): boolean {
  if (!mayName(specifier, symbol.name)) return false;
  const isExact = namesIn(specifier).includes(symbol.name);
  if (typeof specifier === "string" && isExact) return true;
  // typescript-eslint knows only installed packages. One of the workspace is seen as its source.
  const wanted = typeof specifier === "object" && "package" in specifier && specifier.package;
  const homes = symbol.declarations?.map((each) => packageNameOf(each.getSourceFile().fileName));
  if (isExact && wanted && homes?.includes(wanted)) return true;

  // Given the alias of a union, the matcher would test the names of its members. So it gets a
  // stand-in that has only the symbol.
  const named = { flags: 0, getSymbol: () => symbol } as object as ts.Type;
  const typeUtils = isExact && wanted ? loadTypeUtils() : requireTypeUtils();
  return !!typeUtils?.typeMatchesSpecifier(named, withRelativePath(program, specifier), program);
}

/** The matcher joins a path to the program's folder, even an absolute one. */
function withRelativePath(program: ts.Program, specifier: TypeSpecifier): TypeSpecifier {
  const path = typeof specifier === "object" && "path" in specifier && specifier.path;
  if (!path || !isAbsolute(path)) return specifier;
  return { ...specifier, path: relative(program.getCurrentDirectory(), path) };
}

function namesIn(specifier: TypeSpecifier): string[] {
  return [typeof specifier === "string" ? specifier : specifier.name].flat();
}
