import { errorsOf } from "../errors/members.js";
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

/** Of a union, `C[keyof C]` has only the fields that every member has. */
type FieldOf<C> = C extends unknown ? C[keyof C] : never;

type Listed<C> = C extends readonly unknown[] ? Values<C> : ValueOf<Item<C>>[];

// The `& {}` makes hovers show the members, and not this name.
type Values<C> = { -readonly [K in keyof C]: ValueOf<C[K]> } & {};
type AwaitedValues<C> = { -readonly [K in keyof C]: ValueOf<Awaited<C[K]>> } & {};

type Pending = AnyResult | PromiseLike<AnyResult>;

/**
 * The values of a tuple or any iterable of Results, or the first Err, after which nothing is read.
 *
 * ```ts
 * Result.all([Ok(1), Ok("a")]); // => Ok([1, "a"])
 * Result.all([Ok(1), Err("x"), Err("y")]); // => Err("x")
 * ```
 */
function allResults<C extends Sequence<AnyResult>>(results: C): Result<Listed<C>, ErrorOf<Item<C>>>;
/**
 * The values of a record of Results, under the same keys, or the first Err.
 *
 * ```ts
 * Result.all({ host: Ok("a"), port: Ok(80) }); // => Ok({ host: "a", port: 80 })
 * ```
 */
function allResults<C extends RecordOf<C, AnyResult>>(
  results: C,
): Result<Values<C>, ErrorOf<FieldOf<C>>>;
function allResults(results: object): unknown {
  const fields = fieldsOf(results);
  const values = [];
  for (const member of itemsOf(results, fields)) {
    const result = expectResult(member);
    if (!result.ok) return result;
    values.push(result.value);
  }
  return Ok(inShapeOf(fields, values));
}

/**
 * The values of an async iterable of Results, or its first Err, at which the iterator is closed.
 *
 * ```ts
 * async function* rows() {
 *   yield Ok(1);
 *   yield Ok(2);
 * }
 * await Result.allAsync(rows()); // => Ok([1, 2])
 * ```
 */
function allAsync<R extends AnyResult>(
  results: AsyncIterable<R>,
): Promise<Result<ValueOf<R>[], ErrorOf<R>>>;
/**
 * The values of a tuple or any iterable of promises of Results, or the first Err to arrive. The
 * rest of the work goes on, and its failures and rejections are ignored.
 *
 * ```ts
 * const never = new Promise<Result<number, string>>(() => {});
 * await Result.allAsync([Promise.resolve(Ok(1)), Ok("a")]); // => Ok([1, "a"])
 * await Result.allAsync([never, Promise.resolve(Err("x"))]); // => Err("x")
 * ```
 */
function allAsync<C extends Sequence<Pending>>(
  results: C,
): Promise<
  Result<
    C extends readonly unknown[] ? AwaitedValues<C> : ValueOf<Awaited<Item<C>>>[],
    ErrorOf<Awaited<Item<C>>>
  >
>;
/**
 * The values of a record of promises of Results, under the same keys, or the first Err to arrive.
 *
 * ```ts
 * await Result.allAsync({ port: Promise.resolve(Ok(80)) }); // => Ok({ port: 80 })
 * ```
 */
function allAsync<C extends RecordOf<C, Pending>>(
  results: C,
): Promise<Result<AwaitedValues<C>, ErrorOf<Awaited<FieldOf<C>>>>>;
async function allAsync(results: object): Promise<unknown> {
  if (Symbol.asyncIterator in Object(results)) return allInTurn(results as AsyncIterable<unknown>);
  const fields = fieldsOf(results, readOrReject);
  return new Promise((resolve, reject) => {
    const values: unknown[] = [];
    const take = async (member: unknown, index: number): Promise<void> => {
      const result = expectResult(await member);
      if (result.ok) values[index] = result.value;
      else resolve(result);
    };
    // Each member is watched as soon as it is read, since the iterator may throw after it.
    const taken = Array.from(itemsOf(results, fields), (member, index) =>
      take(member, index).catch(reject),
    );
    void Promise.all(taken).then(() => resolve(Ok(inShapeOf(fields, values))));
  });
}

/** A getter that throws counts as a rejection, so that the other fields are still watched. */
function readOrReject(record: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(record, key);
  } catch (error) {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- It is handed on as thrown.
    return Promise.reject(error);
  }
}

async function allInTurn(results: AsyncIterable<unknown>): Promise<AnyResult> {
  const values = [];
  for await (const member of results) {
    const result = expectResult(member);
    if (!result.ok) return result;
    values.push(result.value);
  }
  return Ok(values);
}

/**
 * The values of a tuple or any iterable of Results, or else every error.
 *
 * ```ts
 * Result.allErrors([Ok(1), Ok("a")]); // => Ok([1, "a"])
 * Result.allErrors([Ok(1), Err("x"), Err("y")]); // => Err(["x", "y"])
 * ```
 */
function allErrors<C extends Sequence<AnyResult>>(
  results: C,
): Result<Listed<C>, ErrorOf<Item<C>>[]>;
/**
 * The values of a record of Results, under the same keys, or else every error.
 *
 * ```ts
 * Result.allErrors({ a: Ok(1), b: Err("x"), c: Err("y") }); // => Err(["x", "y"])
 * ```
 */
function allErrors<C extends RecordOf<C, AnyResult>>(
  results: C,
): Result<Values<C>, ErrorOf<FieldOf<C>>[]>;
function allErrors(results: object): unknown {
  const fields = fieldsOf(results);
  // `partition` checks each member.
  const [values, errors] = partition(itemsOf(results, fields) as Iterable<AnyResult>);
  return errors.length > 0 ? Err(errors) : Ok(inShapeOf(fields, values));
}

/**
 * Splits Results into their values and their errors.
 *
 * ```ts
 * Result.partition([Ok(1), Err("x"), Ok(2)]); // => [[1, 2], ["x"]]
 * ```
 */
function partition<R extends AnyResult>(
  results: Iterable<R>,
): [values: ValueOf<R>[], errors: ErrorOf<R>[]];
function partition(results: Iterable<unknown>): [unknown[], unknown[]] {
  const values = [];
  const failures = [];
  for (const member of results) {
    const result = expectResult(member);
    if (result.ok) values.push(result.value);
    else failures.push(result);
  }
  return [values, errorsOf(failures)];
}

/**
 * The first Ok, after which nothing more is read, or else every error.
 *
 * ```ts
 * Result.any([Err("x"), Ok(1), Ok(2)]); // => Ok(1)
 * Result.any([Err("x"), Err("y")]); // => Err(["x", "y"])
 * ```
 */
function anyResult<R extends AnyResult>(results: Iterable<R>): Result<ValueOf<R>, ErrorOf<R>[]>;
function anyResult(results: Iterable<unknown>): unknown {
  const failures = [];
  for (const member of results) {
    const result = expectResult(member);
    if (result.ok) return result;
    failures.push(result);
  }
  return Err(errorsOf(failures));
}

/**
 * The values of a tuple or any iterable of Options, or the first None, after which nothing is read.
 *
 * ```ts
 * Option.all([Some(1), Some("a")]); // => Some([1, "a"])
 * Option.all([Some(1), None]); // => None
 * ```
 */
function allOptions<C extends Sequence<AnyOption>>(options: C): Option<Listed<C>>;
/**
 * The values of a record of Options, under the same keys, or None if any is None.
 *
 * ```ts
 * Option.all({ x: Some(1), y: Some(2) }); // => Some({ x: 1, y: 2 })
 * ```
 */
function allOptions<C extends RecordOf<C, AnyOption>>(options: C): Option<Values<C>>;
function allOptions(options: object): unknown {
  const fields = fieldsOf(options);
  const values = [];
  for (const member of itemsOf(options, fields)) {
    const option = expectOption(member);
    if (!option.ok) return option;
    values.push(option.value);
  }
  return Some(inShapeOf(fields, values));
}

/**
 * The first Some, after which nothing more is read, or else None.
 *
 * ```ts
 * Option.any([None, Some(1), Some(2)]); // => Some(1)
 * Option.any([None]); // => None
 * ```
 */
function anyOption<O extends AnyOption>(options: Iterable<O>): Option<ValueOf<O>>;
function anyOption(options: Iterable<unknown>): unknown {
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
function filterMap<T, O extends AnyOption>(items: Iterable<T>, f: (item: T) => O): ValueOf<O>[];
function filterMap<T>(items: Iterable<T>, f: (item: T) => unknown): unknown[] {
  const values = [];
  for (const item of items) {
    const option = expectOption(f(item));
    if (option.ok) values.push(option.value);
  }
  return values;
}

export const resultCollections = {
  all: allResults,
  allAsync,
  allErrors,
  any: anyResult,
  partition,
} as const;
export const optionCollections = { all: allOptions, any: anyOption, filterMap } as const;

/** The fields of a record, or undefined for an iterable. A field that is `undefined` counts as absent. */
function fieldsOf(
  collection: object,
  read: (record: object, key: PropertyKey) => unknown = Reflect.get,
): Map<PropertyKey, unknown> | undefined {
  if (Symbol.iterator in Object(collection)) return undefined;
  // A promise or an async iterable has no keys, and would pass for an empty record.
  if (!isPlainObject(collection) && Object.keys(collection ?? {}).length === 0) {
    throw new TypeError(`Expected an iterable or a record, but got ${show(collection)}.`);
  }
  const fields = new Map<PropertyKey, unknown>();
  for (const key of Reflect.ownKeys(collection)) {
    if (!Object.prototype.propertyIsEnumerable.call(collection, key)) continue;
    const member = read(collection, key);
    if (member !== undefined) fields.set(key, member);
  }
  return fields;
}

function itemsOf(
  collection: object,
  fields: Map<PropertyKey, unknown> | undefined,
): Iterable<unknown> {
  // What has no fields is iterable.
  return fields?.values() ?? (collection as Iterable<unknown>);
}

function inShapeOf(fields: Map<PropertyKey, unknown> | undefined, values: unknown[]): unknown {
  return fields
    ? Object.fromEntries([...fields.keys()].map((key, index) => [key, values[index]]))
    : values;
}

// Without these checks a promise that was not awaited would count as a failure.
export function expectResult(member: unknown): AnyResult {
  if (isResult(member)) return member;
  throw new TypeError(`Expected a Result, but got ${show(member)}.`);
}

function expectOption(member: unknown): AnyOption {
  if (isOption(member)) return member;
  throw new TypeError(`Expected an Option, but got ${show(member)}.`);
}
