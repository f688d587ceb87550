import type { AnyOption, AnyResult, ErrorOf, ValueOf } from "./extract.js";
import type { Option } from "./option.js";
import { None, Some } from "./option-values.js";
import { isOption, isPlainObject, isResult } from "./recognise.js";
import type { Result } from "./result.js";
import { Err, Ok } from "./result-values.js";
import { show } from "./show.js";

/**
 * The `[]` makes an array literal a tuple. With `V[]` in place of the iterable, a `Promise.all` in
 * the argument would lose its tuple.
 */
type Sequence<V> = Iterable<V> | [];

/** A record of `V`. Unlike `Record<string, V>`, it admits an interface. */
type RecordOf<C, V> = object & { readonly [K in keyof C]: V };

type Item<C> = C extends readonly unknown[] ? C[number] : C extends Iterable<infer V> ? V : never;

type Listed<C> = C extends readonly unknown[] ? Values<C> : ValueOf<Item<C>>[];

// The `& {}` makes hovers show the members, and not this name.
type Values<C> = { -readonly [K in keyof C]: ValueOf<C[K]> } & {};

/**
 * The values of a tuple or any iterable of Results, or the first Err, after which nothing is read.
 *
 * ```ts
 * Result.all([Ok(1), Ok("a")]); // => Ok([1, "a"])
 * Result.all([Ok(1), Err("x"), Err("y")]); // => Err("x")
 * ```
 */
export function allResults<C extends Sequence<AnyResult>>(
  results: C,
): Result<Listed<C>, ErrorOf<Item<C>>>;
/**
 * The values of a record of Results, under the same keys, or the first Err.
 *
 * ```ts
 * Result.all({ host: Ok("a"), port: Ok(80) }); // => Ok({ host: "a", port: 80 })
 * ```
 */
export function allResults<C extends RecordOf<C, AnyResult>>(
  results: C,
): Result<Values<C>, ErrorOf<C[keyof C]>>;
export function allResults(results: object): unknown {
  const values = [];
  for (const member of membersOf(results)) {
    const result = expectResult(member);
    if (!result.ok) return result;
    values.push(result.value);
  }
  return Ok(inShapeOf(results, values));
}

/**
 * The values of a tuple or any iterable of Results, or else every error.
 *
 * ```ts
 * Result.allErrors([Ok(1), Ok("a")]); // => Ok([1, "a"])
 * Result.allErrors([Ok(1), Err("x"), Err("y")]); // => Err(["x", "y"])
 * ```
 */
export function allErrors<C extends Sequence<AnyResult>>(
  results: C,
): Result<Listed<C>, ErrorOf<Item<C>>[]>;
/**
 * The values of a record of Results, under the same keys, or else every error.
 *
 * ```ts
 * Result.allErrors({ a: Ok(1), b: Err("x"), c: Err("y") }); // => Err(["x", "y"])
 * ```
 */
export function allErrors<C extends RecordOf<C, AnyResult>>(
  results: C,
): Result<Values<C>, ErrorOf<C[keyof C]>[]>;
export function allErrors(results: object): unknown {
  // `partition` checks each member.
  const [values, errors] = partition(membersOf(results) as Iterable<AnyResult>);
  return errors.length > 0 ? Err(errors) : Ok(inShapeOf(results, values));
}

/**
 * Splits Results into their values and their errors.
 *
 * ```ts
 * Result.partition([Ok(1), Err("x"), Ok(2)]); // => [[1, 2], ["x"]]
 * ```
 */
export function partition<R extends AnyResult>(
  results: Iterable<R>,
): [values: ValueOf<R>[], errors: ErrorOf<R>[]];
export function partition(results: Iterable<unknown>): [unknown[], unknown[]] {
  const values = [];
  const errors = [];
  for (const member of results) {
    const result = expectResult(member);
    if (result.ok) values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}

/**
 * The first Ok, after which nothing more is read, or else every error.
 *
 * ```ts
 * Result.any([Err("x"), Ok(1), Ok(2)]); // => Ok(1)
 * Result.any([Err("x"), Err("y")]); // => Err(["x", "y"])
 * ```
 */
export function anyResult<R extends AnyResult>(
  results: Iterable<R>,
): Result<ValueOf<R>, ErrorOf<R>[]>;
export function anyResult(results: Iterable<unknown>): unknown {
  const errors = [];
  for (const member of results) {
    const result = expectResult(member);
    if (result.ok) return result;
    errors.push(result.error);
  }
  return Err(errors);
}

/**
 * The values of a tuple or any iterable of Options, or the first None, after which nothing is read.
 *
 * ```ts
 * Option.all([Some(1), Some("a")]); // => Some([1, "a"])
 * Option.all([Some(1), None]); // => None
 * ```
 */
export function allOptions<C extends Sequence<AnyOption>>(options: C): Option<Listed<C>>;
/**
 * The values of a record of Options, under the same keys, or None if any is None.
 *
 * ```ts
 * Option.all({ x: Some(1), y: Some(2) }); // => Some({ x: 1, y: 2 })
 * ```
 */
export function allOptions<C extends RecordOf<C, AnyOption>>(options: C): Option<Values<C>>;
export function allOptions(options: object): unknown {
  const values = [];
  for (const member of membersOf(options)) {
    const option = expectOption(member);
    if (!option.ok) return option;
    values.push(option.value);
  }
  return Some(inShapeOf(options, values));
}

/**
 * The first Some, after which nothing more is read, or else None.
 *
 * ```ts
 * Option.any([None, Some(1), Some(2)]); // => Some(1)
 * Option.any([None]); // => None
 * ```
 */
export function anyOption<O extends AnyOption>(options: Iterable<O>): Option<ValueOf<O>>;
export function anyOption(options: Iterable<unknown>): unknown {
  for (const option of options) if (expectOption(option).ok) return option;
  return None;
}

/**
 * Calls `f` on each item, and keeps the values of the Somes.
 *
 * ```ts
 * Option.filterMap([1, 2, 3], (n) => (n % 2 ? Some(n * 10) : None)); // => [10, 30]
 * ```
 */
export function filterMap<T, O extends AnyOption>(
  items: Iterable<T>,
  f: (item: T) => O,
): ValueOf<O>[];
export function filterMap<T>(items: Iterable<T>, f: (item: T) => unknown): unknown[] {
  const values = [];
  for (const item of items) {
    const option = expectOption(f(item));
    if (option.ok) values.push(option.value);
  }
  return values;
}

function isIterable(collection: object): collection is Iterable<unknown> {
  return Symbol.iterator in Object(collection);
}

function keysOf(record: object): PropertyKey[] {
  return Reflect.ownKeys(record).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(record, key),
  );
}

function membersOf(collection: object): Iterable<unknown> {
  if (isIterable(collection)) return collection;
  // A promise or an async iterable has no keys, and would pass for an empty record.
  if (!isPlainObject(collection) && Object.keys(collection ?? {}).length === 0) {
    throw new TypeError(`Expected an iterable or a record, but got ${show(collection)}.`);
  }
  return keysOf(collection).map((key): unknown => Reflect.get(collection, key));
}

function inShapeOf(collection: object, values: unknown[]): unknown {
  if (isIterable(collection)) return values;
  return Object.fromEntries(keysOf(collection).map((key, index) => [key, values[index]]));
}

// Without these checks a promise that was not awaited would count as a failure.
function expectResult(member: unknown): AnyResult {
  if (isResult(member)) return member;
  throw new TypeError(`Expected a Result, but got ${show(member)}.`);
}

function expectOption(member: unknown): AnyOption {
  if (isOption(member)) return member;
  throw new TypeError(`Expected an Option, but got ${show(member)}.`);
}
