import {
  errorClass,
  ErrorValue,
  withInstanceCheck,
  type ErrorBase,
  type ErrorClass,
} from "./error-value.js";
import type { Fields } from "../values/recognise.js";

/**
 * One variant of a family of errors: an Error with a literal `name` and `kind`, and its fields.
 *
 * ```ts
 * const HttpError = defineErrors("HttpError", { Status: (e: { code: number }) => `got ${e.code}` });
 * const error: DefinedError<"HttpError", "Status", { code: number }> = HttpError.Status({ code: 404 });
 * error.message; // => "got 404"
 * ```
 */
export type DefinedError<Name extends string, Kind extends string, F = unknown> = ErrorBase<
  Name,
  Kind
> &
  Readonly<F>;

/**
 * The union of the errors of a family, or of those of its variants that `Kind` names.
 *
 * ```ts
 * const DoorError = defineErrors("DoorError", { Locked: "it is locked", Stuck: "it is stuck" });
 * type DoorError = ErrorsOf<typeof DoorError>;
 * const errors: DoorError[] = [DoorError.Locked(), DoorError.Stuck()];
 * errors.map((error) => error.kind); // => ["Locked", "Stuck"]
 * const locked: ErrorsOf<typeof DoorError, "Locked"> = DoorError.Locked();
 * ```
 */
export type ErrorsOf<Family, Kind extends keyof Family & string = keyof Family & string> = {
  [K in keyof Family]: Family[K] extends ErrorClass<infer E> ? E : never;
}[Kind];

/**
 * What `defineErrors` gives: a function for each variant. The family and each variant can stand to
 * the right of `instanceof`.
 *
 * ```ts
 * const DoorError: ErrorFamily<"DoorError", { Locked: string }> = defineErrors("DoorError", {
 *   Locked: "it is locked",
 * });
 * DoorError.Locked() instanceof DoorError; // => true
 * ```
 */
export type ErrorFamily<Name extends string, D> = {
  readonly [K in keyof D & string]: Factory<D[K], DefinedError<Name, K, FieldsOf<D[K]>>>;
} & ErrorClass<
  { [K in keyof D & string]: DefinedError<Name, K, FieldsOf<D[K]>> }[keyof D & string]
>;

type Definition =
  string | ((fields: never) => string) | { readonly fromCause: (cause: never) => string };

type FieldsOf<D> = D extends string | (() => string)
  ? unknown
  : D extends { readonly fromCause: (cause: infer C) => string }
    ? { cause: C }
    : D extends (fields: infer F) => string
      ? F
      : never;

type Factory<D, E> = ErrorClass<E> &
  (D extends string | (() => string)
    ? (cause?: unknown) => E
    : D extends { readonly fromCause: (cause: infer C) => string }
      ? (cause: C) => E
      : (fields: FieldsOf<D> & { readonly cause?: unknown }) => E);

type Reserved = "trymark" | "name" | "kind" | "message" | "stack" | "toJSON" | "toString";

/** `unknown` for a good definition. For a bad one it is a sentence, which the compile error quotes. */
type CheckDefinition<D> = D extends (...args: infer A) => string
  ? A extends []
    ? unknown
    : A extends [infer F extends object]
      ? F extends readonly unknown[]
        ? "The fields must be in an object."
        : [keyof F & Reserved] extends [never]
          ? unknown
          : `Every error has a ${keyof F & Reserved}: give this field another name.`
      : "A message function takes one object of fields, which is not optional."
  : unknown;

/**
 * Defines a family of errors, as thiserror does. Each key is the `kind` of a variant, and its value
 * is one of:
 *
 * - a message. The variant takes an optional cause, so it is a converter.
 * - a function from fields to a message. The variant takes the fields, and `cause` among them.
 * - `{ fromCause }`, a function from a typed cause to a message. The variant is a converter for it.
 *
 * ```ts
 * const ConfigError = defineErrors("ConfigError", {
 *   Io: "cannot read the file",
 *   Missing: ({ key }: { key: string }) => `${key} is missing`,
 *   Syntax: { fromCause: (cause: SyntaxError) => `bad syntax: ${cause.message}` },
 * });
 * ConfigError.Missing({ key: "port" }).message; // => "port is missing"
 * Err("EACCES").mapErr(ConfigError.Io).unwrapErr().cause; // => "EACCES"
 * ConfigError.Syntax(new SyntaxError("stray }")).kind; // => "Syntax"
 * ```
 */
export function defineErrors<Name extends string, D extends Record<string, Definition>>(
  name: Name,
  variants: D & { [K in keyof D]: CheckDefinition<D[K]> },
): ErrorFamily<Name, D>;
export function defineErrors(name: string, variants: Record<string, Definition>): object {
  const family = errorClass(name, Object.keys(variants));
  for (const [kind, definition] of Object.entries(variants)) {
    const value = withInstanceCheck(factoryOf(name, kind, definition), name, [kind]);
    Object.defineProperty(family, kind, { value, enumerable: true });
  }
  return family;
}

function factoryOf(name: string, kind: string, definition: Definition): (input: never) => Error {
  if (typeof definition === "function" && definition.length > 0) {
    return function make(fields) {
      const { cause } = fields as Fields;
      return withFields(new ErrorValue(name, definition(fields), kind, cause, make), fields);
    };
  }
  const describe = messageFromCause(definition);
  if (typeof describe !== "function") {
    throw new TypeError(
      `${name}.${kind} must be a message, a function that makes one, or { fromCause: function }.`,
    );
  }
  return function make(cause) {
    return new ErrorValue(name, describe(cause), kind, cause, make);
  };
}

function messageFromCause(definition: Definition): ((cause: never) => string) | undefined {
  if (typeof definition === "string") return () => definition;
  // A function that gets here takes no parameter.
  if (typeof definition === "function") return () => (definition as () => string)();
  return definition?.fromCause;
}

/** A wider object fits the type of the fields, so it may have keys that must not be copied. */
function withFields(error: ErrorValue, fields: Fields): ErrorValue {
  for (const key in fields) {
    switch (key) {
      case "trymark":
      case "name":
      case "kind":
      case "message":
      case "cause":
      case "stack":
      case "toJSON":
      case "toString":
      case "__proto__":
        break;
      case "constructor":
        // The prototype's is a getter, which refuses an assignment.
        Object.defineProperty(error, key, {
          value: fields[key],
          enumerable: true,
          writable: true,
          configurable: true,
        });
        break;
      default:
        (error as ErrorValue & Fields)[key] = fields[key];
    }
  }
  return error;
}
