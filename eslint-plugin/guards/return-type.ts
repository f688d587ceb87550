// What removing `return` statements does to the type of their function.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { annotationEdits } from "../../analysis/fixes/fixes.js";
import { Names } from "../../analysis/fixes/names.js";
import { unionText } from "../../analysis/fixes/union-text.js";
import { cached } from "../../analysis/maps.js";
import type { Owner } from "../../analysis/syntax/placement.js";
import { verifyChecker } from "../../analysis/compiler/verify-checker.js";
import { wordsIn, type Rewrite } from "../edits/batch.js";
import { replace } from "../edits/edit.js";
import type { Import } from "../edits/import-changes.js";
import { placed } from "../edits/placed.js";
import { hasOwnType } from "../queries/closures.js";
import {
  awaited,
  possibleTypesOf,
  returnsOfOwner,
  returnTypeOf,
  variantTypesOf,
} from "../queries/result-types.js";
import type { FunctionNode } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isVueJavaScript } from "../setup/vue-script.js";

/** Whether the function's type has a failure only because a `return` gives it. */
export function isInferred(file: TypedFile, owner: Owner): boolean {
  const { source, isInferredByCallee } = returnsOfOwner(file, owner);
  return source === "inference" || (source === "context" && isInferredByCallee());
}

/** A longer type would make the function harder to read than its guards did. */
const maxLength = 240;

/** A type as text, and the imports that it needs. */
export interface Written {
  readonly text: string;
  readonly imports: Import[];
}

/** Writes types for the edits of one file. */
export class TypeWriter {
  readonly #names: Names;
  /** All rewrites in one function must hold the same edit, for it to be made once. */
  readonly #annotations = new Map<FunctionNode, Rewrite | undefined>();

  constructor(readonly file: TypedFile) {
    this.#names = new Names(file);
  }

  /** The return type of a function at `place` that returns `result`, unless that cannot be named. */
  write(result: ts.Type, place: ts.Node, isAsync: boolean): Written | undefined {
    const written = this.#attempt(place, isAsync, () => unionText(this.#names, [result], place));
    return written && written.text.length <= maxLength ? written : undefined;
  }

  /** `Promise<Generic<…>>`, with the type arguments given as text. */
  promiseOf(generic: ts.Symbol, typeArguments: string, place: ts.Node): Written | undefined {
    return this.#attempt(place, true, () => this.#names.nameOf(generic, place) + typeArguments);
  }

  #attempt(place: ts.Node, isAsync: boolean, write: () => string): Written | undefined {
    const { file } = this;
    if (place.flags & file.ts.NodeFlags.JavaScriptFile) return undefined;
    if (isVueJavaScript(file.sourceCode)) return undefined;
    verifyChecker(file.ts);
    const text = this.#names.attempt(() => {
      const result = write();
      return isAsync ? `${this.#names.nameOfGlobal("Promise", place)}<${result}>` : result;
    });
    if (typeof text !== "string") return undefined;
    const words = wordsIn(text);
    return { text, imports: this.#names.imports.filter(({ local }) => words.has(local)) };
  }

  /**
   * Writes down the inferred return type exactly as it is, so that no caller sees a change: one may
   * rely on the `never` of `Err<never, E>`. `remaining` is what the function will still return.
   */
  annotate(
    node: FunctionNode,
    owner: Owner,
    remaining: readonly TSESTree.Node[],
  ): Rewrite | undefined {
    const { file } = this;
    const type = returnTypeOf(file, node);
    if (!type || returnsOfOwner(file, owner).isIgnored) return undefined;
    const result = node.async ? awaited(file, type) : type;
    if (!remaining.every((each) => fitsWrittenType(file, each, result))) return undefined;
    return cached(this.#annotations, node, () => this.#annotation(owner, result, node.async));
  }

  #annotation(owner: Owner, result: ts.Type, isAsync: boolean): Rewrite | undefined {
    const { file } = this;
    const written = this.write(result, owner, isAsync);
    if (!written) return undefined;
    const edits = annotationEdits(file, owner, written.text).map((edit) => placed(file, edit));
    return {
      imports: written.imports,
      edits: edits.map(({ range, text }) => replace(range, text)),
    };
  }
}

/**
 * neverthrow's `Err<T, E>` has a `T` that it does not hold. `err(e)` takes that from the written
 * return type: under `Err<never, A> | Err<string, B>`, it is an `Err<string, A>`, which fits neither.
 */
function fitsWrittenType(file: TypedFile, returned: TSESTree.Node, written: ts.Type): boolean {
  const { Never, Unknown } = file.ts.TypeFlags;
  if (hasOwnType(file, returned)) return true;
  return possibleTypesOf(file, awaited(file, file.typeOf(returned))).every((member) => {
    const isOpen = unheldArguments(file, member).some(({ flags }) => flags & (Never | Unknown));
    const [first, ...others] = possibleTypesOf(file, written)
      .filter((other) => other.getSymbol() === member.getSymbol())
      .map((other) => unheldArguments(file, other));
    return !isOpen || others.every((each) => each.every((type, index) => type === first?.[index]));
  });
}

/** The type arguments of a variant, without that of its value or error. */
function unheldArguments(file: TypedFile, member: ts.Type): ts.Type[] {
  const [variant] = variantTypesOf(file, member);
  // Only an instance of a generic class or interface has a target.
  const all =
    variant && "target" in member ? file.checker.getTypeArguments(member as ts.TypeReference) : [];
  const held = all.findIndex((type) => type === variant?.payload);
  return all.filter((_, index) => index !== held);
}
