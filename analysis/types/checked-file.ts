import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { cached } from "../maps.js";
import { packageNameOf } from "../packages.js";
import type { Named } from "./named.js";
import type { ProgramQueries } from "./program-queries.js";
import type { TypeQueries } from "./queries.js";
import type { TypeSpecifier } from "./specifiers.js";

/** A type of whichever checker. Only `TypeQueries` can tell anything of it. */
export type AnyType = object;

/** A file with all that the rules ask about it, in any front end. */
export interface CheckedFile<Type = AnyType> {
  readonly ts: Compiler;
  readonly sourceFile: ts.SourceFile;
  /** The path that the user knows, which a parser may not have given to the compiler. */
  readonly fileName: string;
  /** The same object for all files of a program, as is the next. */
  readonly types: TypeQueries<Type>;
  readonly sources: ProgramQueries;
  /** Other Result types, which the rules treat as they treat ours. */
  readonly resultTypes: readonly TypeSpecifier[];
  /** What the config calls that setting, if not just `resultTypes`. */
  readonly resultTypesKey?: string;
  /** The folder that the paths in options start from. */
  readonly root: string;
  /** Whether code that the compiler does not see, such as a template, reads this variable. */
  isReadOutside?(declaration: ts.Identifier): boolean;
}

/** `compute`, run once for each key in a program. Its answer must not depend on which file asks. */
export function oncePerProgram<Key, Answer>(
  compute: (file: CheckedFile, key: Key) => Answer,
): (file: CheckedFile, key: Key) => Answer {
  const programs = new WeakMap<object, Map<Key, Answer>>();
  return (file, key) => {
    let answers = programs.get(file.sources);
    if (!answers) programs.set(file.sources, (answers = new Map<Key, Answer>()));
    return cached(answers, key, () => compute(file, key));
  };
}

/** Whether the language, the browser or Node declares `named`. */
export function isBuiltIn(
  file: Pick<CheckedFile, "sources">,
  named: Named<unknown> | undefined,
): boolean {
  return !!named?.places.some((place) => isBuiltInFile(file, place.file));
}

export function isBuiltInFile(
  { sources }: Pick<CheckedFile, "sources">,
  fileName: string,
): boolean {
  return sources.isDefaultLibrary(fileName) || packageNameOf(fileName) === "@types/node";
}

export function isFromPackage(named: Named<unknown> | undefined, name: string): boolean {
  return !!named?.places.some(({ file }) => packageNameOf(file) === name);
}
