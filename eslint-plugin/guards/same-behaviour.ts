// Whether a marker on another library's Result does what the guard does.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { queriesOf } from "../../analysis/types/queries.js";
import { shapeOf } from "../../analysis/types/shapes.js";
import { resolveAlias } from "../queries/declarations.js";
import { errorMappers } from "../queries/idioms.js";
import { isGeneric, possibleTypesOf } from "../queries/result-types.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isLibraryConstructor } from "./constructors.js";
import { CONVERTER, Evaluator, NEW_ERROR, RESULT, type Built, type Value } from "./evaluator.js";
import type { Fields } from "./fields.js";
import { testNames, unwrappers, type Guard } from "./guard.js";
import type { Reason } from "./reasons.js";
import { holdsInEveryState, type State } from "./states.js";
import type { ValueUses } from "./value-uses.js";
import { mayBeChanged } from "./writes.js";

export function behaviourChange(
  file: TypedFile,
  guard: Guard,
  uses: ValueUses,
): Reason | undefined {
  if (!guard.isForeign) return undefined;
  if (!testsAlike(file, guard)) return "otherTest";
  if (!readsAlike(file, guard, uses)) return "computedField";
  if (!failsAlike(file, guard)) return "otherFailure";
  if (mayLackValue(file, guard)) return "missingValue";
  // Only `return r`, and a value that is named at once, see no more of `r` than a marker does.
  const isReadLater = uses.reads.length > 0 || (uses.declaration && !uses.declaration.isNext);
  const mindsChange = isReadLater || guard.error;
  return mindsChange && mayBeChanged(file, file.typeOf(guard.subject)) ? "mutable" : undefined;
}

function holdsAlways(file: TypedFile, guard: Guard, claim: (view: MarkerView) => boolean): boolean {
  return holdsInEveryState(file, file.typeOf(guard.subject), (state) =>
    claim(new MarkerView(file, state, guard.fields)),
  );
}

/** `isErr()` need not be the opposite of `isOk()`, which is what a marker asks. */
function testsAlike(file: TypedFile, guard: Guard): boolean {
  const { statement, subject, exit } = guard;
  return holdsAlways(file, guard, (view) => {
    const isTrue = view.code.isTruthy(view.valueOf(statement.test, subject, RESULT));
    return (isTrue === (exit === statement.consequent)) !== view.succeeds();
  });
}

/** A getter may have an effect, and `unwrap()` may give something other than `value`. */
function readsAlike(file: TypedFile, guard: Guard, uses: ValueUses): boolean {
  const { fields, error, conversion } = guard;
  const errorReads = conversion?.originals ?? (error ? [error] : []);
  const valueReads = [...uses.reads, ...(uses.declaration ? [uses.declaration.init] : [])];
  return holdsAlways(file, guard, (view) => {
    const isOk = view.succeeds();
    if (!isOk && !error) return true;
    const held = view.code.read(isOk ? fields.value : fields.error);
    return (isOk ? valueReads : errorReads).every((read) => {
      const callee = read.type === Syntax.CallExpression ? read.callee : undefined;
      if (callee?.type !== Syntax.MemberExpression) return typeof held === "string";
      return view.valueOf(read, callee.object, RESULT) === held;
    });
  });
}

/** `return redact(r.error)` and `return serverError(r.error)` look like copies, and are none. */
function failsAlike(file: TypedFile, guard: Guard): boolean {
  const { returned, error, conversion, fields, subject } = guard;
  if (!error || isLibraryConstructor(file, returned, file.typeOf(subject), fields)) return true;
  return holdsAlways(file, guard, (view) => {
    if (view.succeeds()) return true;
    const held = conversion ? NEW_ERROR : view.code.read(fields.error);
    const made = view.valueOf(returned, error, held);
    return isSameObject(made, conversion ? view.converted() : view.copy());
  });
}

/** A field that is undefined counts as one that is not there. */
function isSameObject(a: Value, b: Value): boolean {
  if (typeof a === "string" || typeof b === "string" || a.class !== b.class) return false;
  return [...a.fields.keys(), ...b.fields.keys()].every(
    (name) => (a.fields.get(name) ?? "undefined") === (b.fields.get(name) ?? "undefined"),
  );
}

/** JSON drops the `value` of `{ ok: true, value: undefined }`. */
function mayLackValue(file: TypedFile, { subject, fields }: Guard): boolean {
  const { ts, checker } = file;
  if (fields.mayLackValue) return false;
  return possibleTypesOf(file, file.typeOf(subject)).some((member) => {
    const shape = shapeOf(queriesOf(ts, checker), member);
    const property = member.getProperty(fields.value);
    if (!property || !shape?.library.isPlain || shape.side === "Err") return false;
    const type = checker.getTypeOfSymbol(property);
    const widest = isGeneric(file, type) ? checker.getBaseConstraintOfType(type) : type;
    const { Any, Unknown, VoidLike } = ts.TypeFlags;
    return (
      !widest ||
      possibleTypesOf(file, widest).some(({ flags }) => flags & (Any | Unknown | VoidLike))
    );
  });
}

/** A Result in one state, as the functions of lowering/interop-helpers.ts treat it. */
class MarkerView {
  readonly code: Evaluator;

  constructor(
    readonly file: TypedFile,
    readonly state: State,
    readonly fields: Fields,
  ) {
    this.code = new Evaluator(file, state, (callee, args) => this.#assume(callee, args));
  }

  valueOf(node: TSESTree.Node, given: TSESTree.Node, value: Value): Value {
    return this.code.evaluate(this.file.tsNode(node), this.file.tsNode(given), value);
  }

  succeeds(): boolean {
    const { code, fields } = this;
    const test = code.propertyNamed(fields.test);
    const isMethod = test && this.#signatureOf(test);
    return code.isTruthy(isMethod ? code.callMethod(fields.test) : code.read(fields.flag));
  }

  /** The failure itself, by its own fields. */
  copy(): Built {
    const { Accessor, Class, Method } = this.file.ts.SymbolFlags;
    const symbol = this.state.member.getSymbol();
    const isClass = !!symbol && (symbol.flags & Class) !== 0;
    const own = this.state.member
      .getProperties()
      .filter(({ flags }) => !(isClass && flags & (Accessor | Method)));
    return {
      class: isClass ? symbol.valueDeclaration : undefined,
      fields: new Map(own.map(({ name }) => [name, this.code.read(name)])),
    };
  }

  /** What a marker with a converter returns. */
  converted(): Value {
    const mapper = [...errorMappers].find((name) => this.code.propertyNamed(name));
    if (mapper) return this.code.callMethod(mapper, [CONVERTER]);
    return { class: undefined, fields: this.copy().fields.set(this.fields.error, NEW_ERROR) };
  }

  #signatureOf(callee: ts.Symbol): ts.Signature | undefined {
    return this.file.checker.getTypeOfSymbol(callee).getCallSignatures()[0];
  }

  /** Where no code can be seen, a function is taken at its name. A test must say so in its type too. */
  #assume(alias: ts.Symbol, args: readonly Value[]): Value | undefined {
    const { ts, checker } = this.file;
    const callee = resolveAlias(this.file, alias);
    const { name } = callee;
    const isMethod = this.code.propertyNamed(name) === callee;
    const signature = this.#signatureOf(callee);
    if (!signature || args.length !== (isMethod ? 0 : 1)) return undefined;
    if (!isMethod && args[0] !== RESULT) return undefined;
    if (isMethod && unwrappers.value.test(name)) return this.code.read(this.fields.value);
    if (isMethod && unwrappers.error.test(name)) return this.code.read(this.fields.error);

    const returned = signature.getReturnType();
    if (returned.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(returned);
    if (isMethod && name === this.fields.test) {
      const side = shapeOf(queriesOf(ts, checker), this.state.member)?.side;
      return String(side === "either" ? this.state.is(name) : side === "Ok");
    }
    const isOkTest = testNames.success.test(name);
    const isTest = isOkTest || testNames.failure.test(name);
    if (!isTest || !checker.getTypePredicateOfSignature(signature)) return undefined;
    return String(this.succeeds() === isOkTest);
  }
}
