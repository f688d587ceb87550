// Adds errors to a return type that is written.
import type ts from "typescript";
import { spellingsOf } from "../syntax/spellings.js";
import { contains } from "../syntax/tree.js";
import { fullReturnOf, type Errors } from "../types/full-return.js";
import { queriesOf } from "../types/queries.js";
import { isAsync, isGenerator, promisedBy } from "../types/returns.js";
import { isFunctionOrConditional } from "../types/union-syntax.js";
import { variantOf } from "../types/variants.js";
import { CannotWrite, insertion, type EditedFile, type TextEdit } from "./edits.js";
import { admits, genericOf, resultGenerics } from "./generics.js";
import type { Names } from "./names.js";
import { errorUnionText, returnTypeText } from "./return-type.js";
import { targetOf } from "./symbols.js";

/**
 * `Result<T, A>` → `Result<T, A | B>`. Where there is no `A` to edit, `Alias<T> | Err<B>`.
 * Throws CannotWrite.
 */
export function widenEdits(
  names: Names,
  owner: ts.SignatureDeclaration,
  added: Errors<ts.Type>,
  async: boolean,
): TextEdit[] {
  const { file } = names;
  if (!owner.type) throw new CannotWrite("Its return type is in a comment.");
  const outer = async ? promiseAmong(file, owner.type) : owner.type;
  const inner = innerType(file, outer);
  if (isGenerator(owner) && !inner) throw new CannotWrite("What it yields is declared elsewhere.");
  const annotation = inner ?? outer;
  const slot = errorSlot(file, annotation, async, added.errors);
  if (slot) return addToUnion(file, slot, errorUnionText(names, owner, added));

  const [result] = resultGenerics(file, added.members);
  const err = result?.sides
    .find((side) => variantOf(queriesOf(file.ts, file.checker), side) === "Err")
    ?.getSymbol();
  if (!err && isGenerator(owner))
    throw new CannotWrite("What it yields has no error type to edit.");
  if (!err) return [rewritten(names, owner, owner.type, added)];
  const failure = `${names.nameOf(err, owner)}<${errorUnionText(names, owner, added)}>`;
  if (inner || !async) return addToUnion(file, annotation, failure);
  // An alias of a promise: `Task` → `Promise<Awaited<Task> | Err<B>>`.
  const opening = `${names.nameOfGlobal("Promise", owner)}<${names.nameOfGlobal("Awaited", owner)}<`;
  return [insertion(annotation.getStart(), opening), insertion(annotation.end, `> | ${failure}>`)];
}

/** The `Promise<B>` of `A | Promise<B>`, or else `type` itself. */
function promiseAmong({ ts, checker }: EditedFile, type: ts.TypeNode): ts.TypeNode {
  const members = ts.isUnionTypeNode(type) ? type.types : [];
  return members.find((each) => checker.getTypeFromTypeNode(each).getProperty("then")) ?? type;
}

/** The `T` of `Promise<T>`, and of `Generator<T>` and its kin. */
function innerType({ ts }: EditedFile, type: ts.TypeNode): ts.TypeNode | undefined {
  const WRAPPER = /^(Promise|(Async)?(Generator|Iterable|Iterator|IterableIterator))$/;
  const isWrapper = ts.isTypeReferenceNode(type) && WRAPPER.test(type.typeName.getText());
  return isWrapper ? type.typeArguments?.[0] : undefined;
}

/** The type argument of `Result<T, E>`, `Err<E>` or an alias like them that is only its error. */
function errorSlot(
  file: EditedFile,
  type: ts.TypeNode,
  async: boolean,
  errors: readonly ts.Type[],
): ts.TypeNode | undefined {
  const { ts, checker } = file;
  if (ts.isParenthesizedTypeNode(type)) return errorSlot(file, type.type, async, errors);
  if (ts.isUnionTypeNode(type)) {
    return type.types.map((member) => errorSlot(file, member, async, errors)).find(Boolean);
  }
  const symbol = ts.isTypeReferenceNode(type) && checker.getSymbolAtLocation(type.typeName);
  if (!symbol) return undefined;
  const generic = genericOf(file, targetOf(file, symbol), async);
  return type.typeArguments?.find((_, index) => {
    const parameter = generic.parameters[index];
    const isError = parameter && generic.errors.includes(parameter);
    return isError && !generic.values.includes(parameter) && admits(file, parameter, errors);
  });
}

/**
 * Another library's Ok may carry the error type too, and `ok(…)` then fits no union of two Results.
 * So the whole type is written anew.
 */
function rewritten(
  names: Names,
  owner: ts.SignatureDeclaration,
  old: ts.TypeNode,
  added: Errors<ts.Type>,
): TextEdit {
  const { ts, checker, program, sourceFile } = names.file;
  const types = queriesOf(ts, checker);
  const { targets } = promisedBy(types, checker.getTypeFromTypeNode(old), isAsync(ts, owner));
  const { result, ...rest } = fullReturnOf(types, targets, []) ?? { others: [] };
  if (!result) throw new CannotWrite("Its return type is no Result.");
  const errors = [...result.errors, ...added.errors];
  const members = [...result.members, ...added.members];
  const text = returnTypeText(names, owner, { ...rest, result: { ...result, errors, members } });

  const { identifiers } = spellingsOf(ts, sourceFile);
  const isLastUse = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && identifiers.get(node.text)?.length === 2 && !text.includes(node.text);
  if (program.getCompilerOptions().noUnusedLocals && contains(ts, old, isLastUse)) {
    throw new CannotWrite("The alias in its return type would be left unused. Widen that.");
  }
  return { start: old.getStart(), end: old.end, text };
}

function addToUnion({ ts }: EditedFile, type: ts.TypeNode, member: string): TextEdit[] {
  const [start, end] = [type.getStart(), type.end];
  if (type.kind === ts.SyntaxKind.NeverKeyword) return [{ start, end, text: member }];
  const added = isFunctionOrConditional(member) ? ` | (${member})` : ` | ${member}`;
  return ts.isFunctionLike(type) || ts.isConditionalTypeNode(type)
    ? [insertion(start, "("), insertion(end, `)${added}`)]
    : [insertion(end, added)];
}
