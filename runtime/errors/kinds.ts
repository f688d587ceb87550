// Choosing what to do by the kind of an error.
import type { AnyResult, ErrorOf, ValueOf } from "../values/extract.js";
import { expectResult } from "../values/collections.js";
import { isThenable, read } from "../values/recognise.js";
import type { Result } from "../values/result.js";
import { panicAt } from "./panic.js";
import { show } from "../values/show.js";
import type * as expected from "../values/expected.js";

// A user's declaration file spells out a type that is not exported, but cannot import one by its path.
type Anything<Want> = expected.Anything<Want>;
type NoteExpected<Want, Never> = expected.NoteExpected<Want, Never>;

/** Of a union, `A[keyof A]` has only the fields that every member has. */
type FieldOf<A> = A extends unknown ? A[keyof A] : never;

type Kinded = { readonly kind: string };

/** A string is its own kind. The template turns a member of an enum into its text. */
type KindOf<E> = E extends string
  ? `${E}`
  : E extends { readonly kind?: infer K }
    ? `${K & string}`
    : never;

/** The members of `E` that can have the kind `K`. */
type WithKind<E, K> = E extends unknown ? (K extends KindOf<E> ? E : never) : never;

/** The kind that the key of an arm stands for: `404` is "404". */
type TextOf<Key> = `${Key & (string | number)}`;

/** The members of `E` that may have no arm in `A`. */
type Unhandled<E, A> = E extends string | Kinded
  ? [KindOf<E>] extends [Handled<A>]
    ? never
    : E
  : E;

/** The kinds whose arms are surely there: not in an index signature, or in only some of a union. */
type Handled<A, K = keyof A> = K extends keyof A
  ? Record<never, never> extends Record<K, 0>
    ? never
    : [A] extends [Record<K, (error: never) => unknown>]
      ? TextOf<K>
      : never
  : never;

/** The compile error for an arm that could never run quotes this sentence. */
type NoOthers<Kind, A> = {
  readonly [
    K in keyof A as string extends Kind ? never : TextOf<K> extends Kind ? never : K
  ]: `The error cannot be of kind ${TextOf<K>}.`;
};

type Returned<F> = F extends (error: never) => infer U ? U : never;

/** What any arm of `A` returns. */
type FromArms<A> = Returned<FieldOf<A>>;

/**
 * A parameter from which `K`, the kinds of `E`, are inferred. That finds the kinds of a type parameter
 * too, which `E["kind"]` does not, and the template lets them come from several enums. It gives
 * nothing for a kind that may be any string, so `Wide` is inferred to tell that case.
 */
type Listed<E, K extends string, Wide> = E &
  ({ readonly kind: `${K}` } | { readonly kind: Wide } | Kinded);

type Kinds<K, Wide> = string extends Wide ? string : K;

type Arms<E, Kind extends string, Want> = {
  readonly [K in Kind]?: (error: WithKind<E, K>) => Anything<Want>;
};

/** Beside a kind that may be any string, an arm for one of `K` gets the errors of both. */
type AllArms<E, K extends string, Wide, Want> = Arms<E, K, Want> & Arms<E, Kinds<K, Wide>, Want>;

/** TypeScript checks a call once before it reads the arms. This marks what stands in for them then. */
type Unread = { readonly "~unread"?: never };

/**
 * The type of `this` for a call with no fallback: `unknown`, or a sentence if an arm is missing. A
 * compile error about `this` quotes the sentence alone, where one about `arms` would spell out every type.
 */
type Complete<E extends Kinded, Kind extends string, A> = string extends Kind
  ? string extends E["kind"] // For a type parameter this is never decided, so the call is refused.
    ? unknown
    : [E] extends [never]
      ? unknown
      : "matchKind needs a fallback."
  : [Kind] extends [keyof Unread extends keyof A ? Kind : Handled<A>]
    ? unknown
    : `matchKind needs an arm for ${Exclude<Kind, Handled<A>>}, or a fallback.`;

/** The arguments for arms `A` that are written out. With a fallback, which gives `U`, some may be missing. */
type Written<E, A, U> = [U] extends [never]
  ? [error: E, arms: A & NoOthers<KindOf<E>, A> & Required<Arms<E, KindOf<E>, never>>]
  : [
      error: E,
      arms: A & NoOthers<KindOf<E>, A> & Arms<E, KindOf<E>, never>,
      fallback: (error: Unhandled<E, A>) => U,
    ];

/**
 * Calls the arm for an error's `kind`. A missing arm, or one for a kind that the error cannot have,
 * is a compile error. Any union with a literal `kind` will do.
 *
 * ```ts
 * type Failure = { kind: "Timeout"; ms: number } | { kind: "Refused" };
 * const explain = (failure: Failure) =>
 *   matchKind(failure, { Timeout: ({ ms }) => `waited ${ms} ms`, Refused: () => "refused" });
 * explain({ kind: "Timeout", ms: 50 }); // => "waited 50 ms"
 * ```
 */
export function matchKind<
  E extends Kinded,
  K extends string,
  Wide extends string = K,
  Want = never,
  A extends AllArms<E, K, Wide, Want> = AllArms<E, K, Wide, Want> & Unread,
  Never extends never = never,
>(
  this: Complete<E, Kinds<K, Wide>, A>,
  error: Listed<E, K, Wide>,
  arms: A & NoOthers<Kinds<K, Wide>, A>,
): FromArms<A> | NoteExpected<Want, Never>;
/**
 * Calls the arm for an error's `kind`, or `fallback` if there is none.
 *
 * ```ts
 * type Failure = { kind: "Timeout" } | { kind: "Refused" } | { kind: "Reset" };
 * const retries = (failure: Failure) => matchKind(failure, { Timeout: () => 3 }, () => 0);
 * retries({ kind: "Reset" }); // => 0
 * ```
 */
export function matchKind<
  E extends Kinded,
  K extends string,
  A extends AllArms<E, K, Wide, Want>,
  U,
  Wide = K,
  Want = never,
  Never extends never = never,
>(
  error: Listed<E, K, Wide>,
  arms: A & NoOthers<Kinds<K, Wide>, A>,
  fallback: (error: Unhandled<E, A>) => U,
): FromArms<A> | U | NoteExpected<Want, Never>;
/**
 * With its type arguments written: `<E, A>`, `<E, K, A>`, or `<E, A, U>` with a fallback.
 *
 * ```ts
 * type Failure = { kind: "Timeout" };
 * matchKind<Failure, { Timeout: () => number }>({ kind: "Timeout" }, { Timeout: () => 3 }); // => 3
 * ```
 */
export function matchKind<E extends Kinded = never, Second = never, Third = never>(
  // Nothing is inferred through the index. So any other call has too few arguments for this
  // signature, which keeps it out of their error messages.
  ...args: [[never, never, never, never], Written<E, Third, never>, Written<E, Second, Third>][[
    Second,
  ] extends [never]
    ? 0
    : [Second] extends [string]
      ? 1
      : 2]
): [Second] extends [string] ? FromArms<Third> : FromArms<Second> | Third;
export function matchKind(
  error: Kinded,
  arms: Record<string, ((error: never) => unknown) | undefined>,
  fallback?: (error: never) => unknown,
): unknown {
  const arm = armFor(arms, error.kind) ?? fallback;
  if (!arm) {
    throw panicAt(matchKind, `matchKind has no arm for ${show(error.kind)}`, { cause: error });
  }
  // The signatures above make each arm take the errors of its kind.
  return arm.call(arms, error as never);
}

type Awaitable<T> = T | PromiseLike<T>;

/** Each kind in a tuple of its own, as in a union `string` would absorb the kinds of `DbError | string`. */
type EachKind<E> = E extends unknown ? Apart<KindOf<E>> : never;
type Apart<K extends string> = K extends unknown ? [K] : never;

type Catchers<E, Want> = {
  readonly [K in EachKind<E> as K[0]]?: (
    error: WithKind<E, K[0]>,
  ) => Awaitable<Result<Anything<Want>, unknown>>;
};

/** `Out` as a promise if the input is one, and perhaps as one if an arm gives one. */
type Timed<In, Given, Out> = [In] extends [PromiseLike<unknown>]
  ? Promise<Out>
  : [In | Given] extends [AnyResult]
    ? Out
    : Out | Promise<Out>;

/**
 * Handles some kinds of error, and takes them out of the type. Any other failure is handed on as it
 * is. A string error is its own kind, and an arm for a kind that cannot occur is a compile error.
 *
 * Each arm returns a Result. If an arm is async, or `result` is a promise, await the call.
 *
 * ```ts
 * const find = (id: number): Result<string, "missing" | "down"> => Err(id ? "missing" : "down");
 * const orGuest = (id: number): Result<string, "down"> =>
 *   catchKind(find(id), { missing: () => Ok("guest") });
 * orGuest(1); // => Ok("guest")
 * orGuest(0); // => Err("down")
 * await catchKind(find(0), { down: async () => Ok("cached") }); // => Ok("cached")
 * ```
 */
export function catchKind<
  R extends Awaitable<AnyResult>,
  A extends Catchers<ErrorOf<Awaited<R>>, Want>,
  Want = never,
  Never extends never = never,
>(
  result: R,
  arms: A & NoOthers<KindOf<ErrorOf<Awaited<R>>>, A>,
): Timed<
  R,
  FromArms<A>,
  Result<
    ValueOf<Awaited<R>> | ValueOf<Awaited<FromArms<A>>> | NoteExpected<Want, Never>,
    Unhandled<ErrorOf<Awaited<R>>, A> | ErrorOf<Awaited<FromArms<A>>>
  >
>;
export function catchKind(
  input: unknown,
  arms: Record<string, ((error: unknown) => unknown) | undefined>,
): unknown {
  return whenReady(input, (result) => {
    if (result.ok) return result;
    const kind = typeof result.error === "string" ? result.error : read(result.error, "kind");
    const arm = typeof kind === "string" ? armFor(arms, kind) : undefined;
    // `orElse` keeps the trace where the arm hands the same error on.
    return arm
      ? whenReady(arm.call(arms, result.error), (next) => result.orElse(() => next))
      : result;
  });
}

/** A method of a class is an arm, as the types say, but not `toString` and its kin. */
function armFor<Arm>(arms: Record<string, Arm>, kind: string): Arm | undefined {
  return Object.hasOwn(arms, kind) || !(kind in Object.prototype) ? arms[kind] : undefined;
}

/** Calls `next` with a Result: at once, or when the promise of one is fulfilled. */
function whenReady(value: unknown, next: (result: AnyResult) => unknown): unknown {
  const go = (ready: unknown): unknown => next(expectResult(ready));
  return isThenable(value) ? Promise.resolve(value).then(go) : go(value);
}
