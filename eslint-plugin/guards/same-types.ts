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
import { awaited, familyOf, isGeneric, possibleTypesOf } from "../queries/result-types.js";
import { enclosingFunction, nodesIn } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Conversion, Guard } from "./guard.js";
import { dependsOnEarlierTurn } from "./loops.js";
import type { Reason } from "./reasons.js";
import type { ValueUses } from "./value-uses.js";

export function typeChange(
  file: TypedFile,
  guard: Guard,
  uses: ValueUses,
  owner: Owner,
): Reason | undefined {
  const { ts, checker } = file;
  const { subject, returned, conversion } = guard;
  // The value of an `R extends Result<…>` is `ValueOf<R>` to the marker.
  const symbol = symbolOf(file, subject);
  if (!symbol || isGeneric(file, checker.getTypeOfSymbol(symbol))) return "genericResult";
  // Only a plain success may leave its field out.
  const isPlain = resultParts(queriesOf(ts, checker), file.typeOf(subject))?.library.isPlain;
  const held = [...(isPlain ? [] : heldIn(file, guard, "value")), ...heldIn(file, guard, "error")];
  if (held.some(({ flags }) => flags & ts.SymbolFlags.Optional)) return "shape";

  // Only an async function turns `errAsync(e)` into the Err that a marker would return.
  const failure = file.typeOf(returned);
  if (isThenable(file, failure) && !enclosingFunction(returned)?.async) return "asyncFailure";
  const propagated = conversion ? awaited(file, failure) : file.typeOf(subject);
  return (
    valueChange(file, guard, uses) ??
    (conversion && converterChange(file, guard, uses, conversion)) ??
    (canPropagate(ts, file.types, owner, propagated) ? undefined : "misfit")
  );
}

/** The value of each member that can succeed, or the error of each that can fail. */
function heldIn(file: TypedFile, guard: Guard, field: "value" | "error"): ts.Symbol[] {
  const types = queriesOf(file.ts, file.checker);
  return possibleTypesOf(file, file.typeOf(guard.subject))
    .filter((member) => shapeOf(types, member)?.side !== (field === "value" ? "Err" : "Ok"))
    .flatMap((member) => member.getProperty(guard.fields[field]) ?? []);
}

/** What the marker gives as the value, or gives its converter as the error. */
function heldTypes(file: TypedFile, guard: Guard, field: "value" | "error"): ts.Type[] {
  return heldIn(file, guard, field).map((each) => file.checker.getTypeOfSymbol(each));
}

function valueChange(file: TypedFile, guard: Guard, uses: ValueUses): Reason | undefined {
  const { declaration, reads } = uses;
  // Later ones may be narrowed by the code between.
  const [first] = [...reads, ...(declaration ? [declaration.id] : [])].sort(
    (a, b) => a.range[0] - b.range[0],
  );
  if (!first) return valueMustBeUsed(file, file.typeOf(guard.subject)) ? "droppedValue" : undefined;
  const { Unknown, Instantiable } = file.ts.TypeFlags;
  const mayNarrowMore = narrowsMore(file, guard, uses);
  const isKept = (value: ts.Type): boolean =>
    !(mayNarrowMore && (value.isUnion() || value.flags & (Unknown | Instantiable))) &&
    // A variable widens a unique symbol.
    !(value.flags & file.ts.TypeFlags.UniqueESSymbol) &&
    // Of a class that stands for both variants, the guard may narrow `value` further than its type.
    file.checker.isTypeAssignableTo(value, file.typeOf(first));
  return heldTypes(file, guard, "value").every(isKept) ? undefined : "valueType";
}

/**
 * A test narrows a variable, but no call such as `r.unwrap()`. And after `const copy = r.value`, a
 * test of `copy` narrows `r.value` only if that is readonly.
 */
function narrowsMore(file: TypedFile, guard: Guard, { declaration, reads }: ValueUses): boolean {
  const { ts } = file;
  const all = [...reads, ...(declaration ? [declaration.init] : [])];
  if (all.length < 2) return false;
  const isReadonly = heldIn(file, guard, "value").every(
    ({ valueDeclaration: node }) =>
      node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly,
  );
  return (
    all.some(({ type }) => type === Syntax.CallExpression) ||
    (!isReadonly && reads.some(({ parent }) => parent?.type === Syntax.VariableDeclarator))
  );
}

function converterChange(
  file: TypedFile,
  guard: Guard,
  uses: ValueUses,
  { error, originals }: Conversion,
): Reason | undefined {
  const { subject, isForeign } = guard;
  if (isForeign && !takesConverter(file, guard)) return "noMapper";
  const [original] = originals;
  const isResult = familyOf(file, file.typeOf(subject)) === "Result";
  if (!original && isResult && hasErrorToLose(file, subject)) return "ignoresError";
  const fitsParameter = heldTypes(file, guard, "error").every(
    (each) => !original || file.checker.isTypeAssignableTo(each, file.typeOf(original)),
  );
  const isValueNamed = !!uses.declaration || uses.reads.length > 0;
  const isAlike =
    fitsParameter &&
    !(isValueNamed && dependsOnEarlierTurn(file, error, originals)) &&
    canDefer(file, error, originals) &&
    hasOwnType(file, error) &&
    !widensLiterals(file, error);
  return isAlike ? undefined : "converter";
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
    possibleTypesOf(file, file.typeOf(node)).some(
      ({ flags }) => flags & (Literal | TemplateLiteral),
    );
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
function takesConverter(file: TypedFile, { subject, fields }: Guard): boolean {
  const type = file.typeOf(subject);
  return (
    !!resultParts(queriesOf(file.ts, file.checker), type)?.library.isPlain ||
    possibleTypesOf(file, type)
      .filter((member) => member.getProperty(fields.error))
      .every((member) => [...errorMappers].some((name) => member.getProperty(name)))
  );
}
