// Whether a guard can become a marker with no type changed, and no error from the build or the lint.
import type ts from "typescript";
import type { Owner } from "../../transformer/analysis/placement.js";
import { canPropagate } from "../../transformer/analysis/types/check.js";
import { queriesOf } from "../../transformer/analysis/types/queries.js";
import { resultParts, shapeOf } from "../../transformer/analysis/types/shapes.js";
import { valueMustBeUsed } from "../edits/contents.js";
import { canDefer, hasOwnType } from "../queries/closures.js";
import { symbolOf } from "../queries/declarations.js";
import { errorMappers } from "../queries/idioms.js";
import { hasErrorToLose } from "../queries/lost-errors.js";
import { awaited, familyOf, isGeneric, membersOf } from "../queries/result-types.js";
import { enclosingFunction } from "../queries/syntax.js";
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
  const failure = awaited(file, file.typeOf(returned));
  if (file.typeOf(returned).getProperty("then") && !enclosingFunction(returned)?.async)
    return false;
  if (!conversion) return canPropagate(ts, checker, owner, type);
  const isValueNamed = !!uses.declaration || uses.reads.length > 0;
  if (isValueNamed && dependsOnEarlierTurn(file, conversion.error, conversion.originals))
    return false;
  return canConvert(file, guard, conversion) && canPropagate(ts, checker, owner, failure);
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
  return fitsParameter && canDefer(file, error, originals) && hasOwnType(file, error);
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
