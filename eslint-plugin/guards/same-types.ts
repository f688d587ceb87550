// Whether a guard can become a marker with no type changed, and no error from the build or the lint.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Owner } from "../../analysis/syntax/placement.js";
import { canPropagate } from "../../analysis/types/check.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { resultParts, shapeOf } from "../../analysis/types/shapes.js";
import { isThenable, valueMustBeUsed } from "../edits/contents.js";
import { canDefer, hasOwnType } from "../queries/closures.js";
import { symbolOf } from "../queries/declarations.js";
import { errorMappers } from "../queries/idioms.js";
import { hasErrorToLose } from "../queries/lost-errors.js";
import { awaited, familyOf, isGeneric, membersOf } from "../queries/result-types.js";
import { enclosingFunction, nodesIn } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Conversion, Guard } from "./guard.js";
import { dependsOnEarlierTurn } from "./loops.js";
import type { ValueUses } from "./value-uses.js";

export function keepsTypes(file: TypedFile, guard: Guard, uses: ValueUses, owner: Owner): boolean {
  const { ts, checker } = file;
  const { subject, returned, conversion } = guard;
  const type = file.typeOf(subject);
  // The value of an `R extends Result<…>` is `ValueOf<R>` to the marker.
  const symbol = symbolOf(file, subject);
  if (!symbol || isGeneric(file, checker.getTypeOfSymbol(symbol))) return false;
  if (guard.isForeign && !resultParts(queriesOf(ts, checker), type)) return false;
  const fields = [...fieldsOf(file, type, "value"), ...fieldsOf(file, type, "error")];
  if (fields.some(({ flags }) => flags & ts.SymbolFlags.Optional)) return false;
  if (!keepsValue(file, guard, uses)) return false;

  // Only an async function turns `errAsync(e)` into the Err that a marker would return.
  const failure = file.typeOf(returned);
  if (isThenable(file, failure) && !enclosingFunction(returned)?.async) return false;
  if (!conversion) return canPropagate(ts, checker, owner, type);
  const isValueNamed = !!uses.declaration || uses.reads.length > 0;
  return (
    !(isValueNamed && dependsOnEarlierTurn(file, conversion.error, conversion.originals)) &&
    canConvert(file, guard, conversion) &&
    canPropagate(ts, checker, owner, awaited(file, failure))
  );
}

/** The `value` of each member that can succeed, or the `error` of each that can fail. */
function fieldsOf(file: TypedFile, type: ts.Type, field: "value" | "error"): ts.Symbol[] {
  const types = queriesOf(file.ts, file.checker);
  return membersOf(file, type)
    .filter((member) => shapeOf(types, member)?.side !== (field === "value" ? "Err" : "Ok"))
    .flatMap((member) => member.getProperty(field) ?? []);
}

/** What the marker gives as the value, or gives its converter as the error. */
function fieldTypes(file: TypedFile, type: ts.Type, field: "value" | "error"): ts.Type[] {
  return fieldsOf(file, type, field).map((each) => file.checker.getTypeOfSymbol(each));
}

function keepsValue(
  file: TypedFile,
  { subject }: Guard,
  { declaration, reads }: ValueUses,
): boolean {
  const values = fieldTypes(file, file.typeOf(subject), "value");
  // Later ones may be narrowed by the code between.
  const [first] = [...reads, ...(declaration ? [declaration.id] : [])].sort(
    (a, b) => a.range[0] - b.range[0],
  );
  // `try$(f());` would drop a Result or a promise that is inside the Ok.
  if (!first) return !valueMustBeUsed(file, file.typeOf(subject));
  // A variable widens a unique symbol.
  if (values.some(({ flags }) => flags & file.ts.TypeFlags.UniqueESSymbol)) return false;
  // Of a class that stands for both variants, the guard may narrow `value` further than its type.
  return values.every((value) => file.checker.isTypeAssignableTo(value, file.typeOf(first)));
}

function canConvert(file: TypedFile, guard: Guard, { error, originals }: Conversion): boolean {
  const { subject, isForeign } = guard;
  const type = file.typeOf(subject);
  if (isForeign && !takesConverter(file, type)) return false;
  const [original] = originals;
  const fitsParameter = original
    ? fieldTypes(file, type, "error").every((each) =>
        file.checker.isTypeAssignableTo(each, file.typeOf(original)),
      )
    : // no-lost-error would report a converter that ignores the error.
      familyOf(file, type) === "Option" || !hasErrorToLose(file, subject);
  return (
    fitsParameter &&
    canDefer(file, error, originals) &&
    hasOwnType(file, error) &&
    !widensLiterals(file, error)
  );
}

/**
 * A converter keeps literal types as `as const` does, so not behind a `?:`, `&&` or `??` inside an
 * object: `{ detail: flag ? { kind: "a" } : null }` has a `kind` of type string.
 */
function widensLiterals(file: TypedFile, error: TSESTree.Node): boolean {
  const isData = ({ type }: TSESTree.Node) =>
    type === Syntax.ObjectExpression || type === Syntax.ArrayExpression;
  const isChoice = ({ type }: TSESTree.Node) => /^(Conditional|Logical)Expression$/.test(type);
  const partsOf = (node: TSESTree.Node) =>
    nodesIn(
      file,
      node,
      (each) => isData(each) || isChoice(each) || /^(Property|SpreadElement)$/.test(each.type),
    );
  const { Literal, TemplateLiteral } = file.ts.TypeFlags;
  const isLiteral = (node: TSESTree.Node) =>
    node.type === Syntax.TemplateLiteral ||
    membersOf(file, file.typeOf(node)).some(({ flags }) => flags & (Literal | TemplateLiteral));
  const behindChoice = partsOf(error)
    .filter(isData)
    .flatMap(partsOf)
    .filter(isChoice)
    .flatMap(partsOf);
  return behindChoice.some((node) =>
    node.type === Syntax.Property
      ? isLiteral(node.value)
      : node.type === Syntax.ArrayExpression && node.elements.length > 0,
  );
}

/** A converter on another library's Result makes a plain object, or calls one of two methods. */
function takesConverter(file: TypedFile, type: ts.Type): boolean {
  return (
    !!resultParts(queriesOf(file.ts, file.checker), type)?.library.isPlain ||
    membersOf(file, type)
      .filter((member) => member.getProperty("error"))
      .every((member) => [...errorMappers].some((name) => member.getProperty(name)))
  );
}
