// The types of what serialise.ts writes.

/**
 * A Result as plain data: what `toJSON` gives, and `Result.fromJSON` takes.
 *
 * ```ts
 * const data: ResultData<number, string> = Ok(5).toJSON();
 * data; // => { ok: true, value: 5 }
 * ```
 */
export type ResultData<T, E> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: E };

/**
 * An Option as plain data: what `toJSON` gives, and `Option.fromJSON` takes.
 *
 * ```ts
 * const data: OptionData<number> = None.toJSON();
 * data; // => { ok: false }
 * ```
 */
export type OptionData<T> = { readonly ok: true; readonly value: T } | { readonly ok: false };

/** Any variant. Were the variants named here, the types of two copies of the package would not mix. */
type Branded = { readonly "~trymark": string; readonly ok: boolean };

type Defined = { readonly trymark: 1 };

type Primitive = string | number | bigint | boolean | null | undefined | void;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- It takes in classes too.
type Unwritable = Function | symbol;

/** What structuredClone copies as it is. The last is a Blob. */
type Cloneable =
  | Date
  | RegExp
  | ArrayBuffer
  | ArrayBufferView
  | { readonly size: number; readonly type: string; arrayBuffer(): unknown };

/** The keys of `T` that are written. Others are symbols, or hold a function. */
type DataKey<T, K extends keyof T> = K extends symbol
  ? never
  : 0 extends 1 & T[K]
    ? K
    : [T[K]] extends [Unwritable]
      ? never
      : K;

/** A type that `T` fits only if writing leaves all of it as it is. */
type Unchanged<T> = unknown extends T
  ? T
  : T extends Primitive | Cloneable
    ? T
    : T extends Unwritable
      ? never
      : IsForeignError<T> extends true
        ? never
        : T extends readonly (infer Item)[]
          ? readonly Unchanged<Item>[]
          : { readonly [K in keyof T]: Unchanged<T[K]> };

/**
 * What `toJSON` makes of a `T`, at every depth. A variant loses its methods, an instance its class,
 * and another library's error all but what every Error has. Plain data keeps its type.
 *
 * ```ts
 * const data: Sent<Ok<{ nick: Option<string> }>> = { ok: true, value: { nick: { ok: false } } };
 * Ok({ nick: None }).toJSON(); // => data
 * ```
 */
export type Sent<T> = unknown extends T
  ? T
  : T extends Branded
    ? T extends { readonly value: infer V }
      ? { readonly ok: true; readonly value: Sent<V> }
      : T extends { readonly error: infer E }
        ? { readonly ok: false; readonly error: Sent<E> }
        : { readonly ok: false }
    : T extends Unchanged<T>
      ? T
      : T extends Unwritable
        ? undefined
        : IsForeignError<T> extends true
          ? Error
          : T extends { toJSON(): infer Data }
            ? Sent<Data>
            : T extends ReadonlyMap<infer Key, infer Value>
              ? Map<Sent<Key>, Sent<Value>>
              : T extends ReadonlySet<infer Item>
                ? Set<Sent<Item>>
                : T extends readonly unknown[]
                  ? T[number][] extends T
                    ? Sent<T[number]>[]
                    : { [K in keyof T]: Sent<T[K]> }
                  : { [K in keyof T as DataKey<T, K>]: Sent<T[K]> };

/** A record with a name and a message fits `Error` too, so the key `stack` decides. */
type IsForeignError<T> = T extends Defined
  ? false
  : T extends Error
    ? "stack" extends keyof T
      ? true
      : false
    : false;

/**
 * What `JSON.parse` gives back of a `T`. `Foreign` is what is left of another library's error in it.
 *
 * ```ts
 * const data: AfterJson<Ok<Date>> = JSON.parse(JSON.stringify(Ok(new Date(0))));
 * data.value.slice(0, 4); // => "1970"
 * ```
 */
export type AfterJson<T, Foreign = object> = unknown extends T
  ? T
  : T extends bigint
    ? string
    : T extends Primitive
      ? T
      : T extends Unwritable
        ? undefined
        : T extends { toJSON(): infer Data }
          ? AfterJson<Data, Foreign>
          : IsForeignError<T> extends true
            ? Foreign
            : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Cloneable
              ? object
              : T extends readonly unknown[]
                ? T[number][] extends T
                  ? AfterJson<T[number], Foreign>[]
                  : { [K in keyof T]: AfterJson<T[K], Foreign> }
                : { [K in keyof T as DataKey<T, K>]: AfterJson<T[K], Foreign> };

/**
 * What `toPublic` gives for an `E`, or for an Err of one.
 *
 * ```ts
 * const body: Public<ContextError> = toPublic(context("saving")("disk full"));
 * Object.keys(body); // => ["trymark", "name", "message", "kind"]
 * ```
 */
export type Public<E> = E extends { readonly "~trymark": "Err"; readonly error: infer Inner }
  ? WithoutCauses<Sent<Inner>>
  : WithoutCauses<Sent<E>>;

type WithoutCauses<T> = unknown extends T
  ? T
  : T extends bigint
    ? string
    : T extends Primitive | Cloneable | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
      ? T
      : T extends readonly (infer Item)[]
        ? WithoutCauses<Item>[]
        : { [K in keyof T as Exclude<K, "cause" | "stack">]: WithoutCauses<T[K]> };
