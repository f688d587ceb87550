import { panicAt } from "./panic.js";
import { show } from "../values/show.js";

type Kinded = { readonly kind: string };

/** The members of `E` that can have the kind `K`. */
type WithKind<E extends Kinded, K> = E extends unknown ? (K extends E["kind"] ? E : never) : never;

type Arms<E extends Kinded, Kind extends string> = {
  readonly [K in Kind]: (error: WithKind<E, K>) => unknown;
};

type NoOthers<Kind, A> = { readonly [K in Exclude<keyof A, Kind>]: never };

/** No set of arms covers a `kind` that may be any string. */
type Listed<Kind> = string extends Kind ? never : Kind;

/** The kinds whose arms are surely there. */
type Handled<A> = { [K in keyof A]-?: undefined extends A[K] ? never : K }[keyof A];

type Returned<F> = F extends (error: never) => infer U ? U : never;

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
export function matchKind<E extends Kinded, K extends string, A extends Arms<E, K>>(
  error: E & { readonly kind: Listed<K> },
  arms: A & NoOthers<E["kind"] | K, A>,
): Returned<A[keyof A]>;
/**
 * Calls the arm for an error's `kind`, or `fallback` if there is none.
 *
 * ```ts
 * type Failure = { kind: "Timeout" } | { kind: "Refused" } | { kind: "Reset" };
 * const retries = (failure: Failure) => matchKind(failure, { Timeout: () => 3 }, () => 0);
 * retries({ kind: "Reset" }); // => 0
 * ```
 */
export function matchKind<E extends Kinded, K extends string, A extends Partial<Arms<E, K>>, U>(
  error: E & { readonly kind: K },
  arms: A & NoOthers<E["kind"] | K, A>,
  fallback: (error: Exclude<E, { readonly kind: Handled<A> }>) => U,
): Returned<A[keyof A]> | U;
// Inferring `K` finds the kinds of a type parameter too, which `E["kind"]` does not. It fails where
// the kinds come from several enums, or are any string. The next two signatures are for those.
/** Calls the arm for an error's `kind`. */
export function matchKind<E extends Kinded, A extends Arms<E, E["kind"]>>(
  error: E,
  arms: A & NoOthers<E["kind"], A>,
): Returned<A[keyof A]>;
/** Calls the arm for an error's `kind`, or `fallback` if there is none. */
export function matchKind<E extends Kinded, A extends Partial<Arms<E, E["kind"]>>, U>(
  error: E,
  arms: A & NoOthers<E["kind"], A>,
  fallback: (error: Exclude<E, { readonly kind: Handled<A> }>) => U,
): Returned<A[keyof A]> | U;
export function matchKind(
  error: Kinded,
  arms: Record<string, ((error: never) => unknown) | undefined>,
  fallback?: (error: never) => unknown,
): unknown {
  const arm = (Object.hasOwn(arms, error.kind) ? arms[error.kind] : undefined) ?? fallback;
  if (!arm) {
    throw panicAt(matchKind, `matchKind has no arm for ${show(error.kind)}`, { cause: error });
  }
  // The signatures above make each arm take the errors of its kind.
  return arm(error as never);
}
