// The writing side of the wire format, which docs/wire.md describes. Users store this data.
import { isError, isObject, tagOf, type Fields } from "../values/recognise.js";
import { CUT, enter, spend } from "../values/walk.js";
import { isSecretName, MASKED, maskingIn, maskText, type Masking } from "./mask.js";

export const WIRE_VERSION = 1;

/** The brand of another library's error that has a `kind`, which a reader would otherwise take for ours. */
export const FOREIGN = "Error";

/** The tags of what structuredClone copies whole. */
const CLONED_AS_IT_IS = / (Date|RegExp|Blob|File|(Shared)?ArrayBuffer|\w+\d(Clamped)?Array)]/;

/**
 * `root` as plain data, to a depth of 1,000 and up to a million values. `jsonKey` is what
 * `JSON.stringify` passes to a `toJSON`, so it is undefined unless the data is on its way to JSON.
 * `rootMasking` is that of the error that `root` was taken from.
 */
export const serialise = (
  root: unknown,
  jsonKey?: unknown,
  dataOf: (value: Fields) => unknown = shallowData,
  rootMasking?: Masking,
): unknown => {
  const write = (value: unknown, masking?: Masking, name?: unknown): unknown => {
    spend(1);
    if (masking && isSecretName(name, masking)) return MASKED;
    if (typeof value === "string") {
      spend(value.length / 50);
      return masking ? maskText(value, masking, name) : value;
    }
    if (typeof value === "bigint" && jsonKey !== undefined) return `${value}`;
    if (typeof value === "function" || typeof value === "symbol") return;
    if (!isObject(value) || (!isError(value) && CLONED_AS_IT_IS.test(tagOf(value)))) return value;

    const writeEntry = ([key, item]: [unknown, unknown]): [unknown, unknown] => [
      write(key, masking),
      write(item, masking, key),
    ];
    // Headers may be one list of names and values in turn, a list of such lists, or of `{ name, value }`.
    const writeItem = (item: unknown, index: number, list: unknown[]): unknown =>
      write(
        item,
        masking,
        typeof name === "string" &&
          /^(raw|request|response)?headers$/i.test(name) &&
          (index % 2 && typeof list[index - 1] === "string"
            ? list[index - 1]
            : ((item as Fields | undefined)?.name ?? name)),
      );

    const writeObject = (): unknown => {
      if (isError(value)) masking = maskingIn(value, masking);
      const data = dataOf(value);
      if (!isObject(data)) return write(data, masking);
      if (data instanceof Map) return new Map([...data].map(writeEntry));
      if (data instanceof Set) return new Set([...data].map(writeItem));
      if (Array.isArray(data)) return spend(data.length) < 0 ? CUT : data.map(writeItem);
      return Object.fromEntries(Object.entries(data).map(writeEntry));
    };
    // A property is counted for its key and its value, and an item for its place and its value.
    return enter(value, writeObject, 1000, 2_000_000);
  };
  return write(root, rootMasking);
};

/** What is written for an object, before the values in it are. */
export const shallowData = (value: Fields): unknown => {
  // A class with its own toJSON may be keeping secrets or sockets out of its data.
  const own: unknown =
    !value.trymark && typeof value.toJSON === "function"
      ? (value.toJSON as () => unknown)()
      : value;
  if (!isError(value)) return own;
  // These are not enumerable on a built-in error, a SuppressedError, a DOMException or a ZodError.
  const { name, message, cause, error, errors, suppressed, issues, code } = value;
  const fields: Fields = {
    trymark: WIRE_VERSION,
    name,
    message,
    ...(own === value
      ? { ...value, cause, error, errors, suppressed, issues, code }
      : isObject(own) && own),
    stack: undefined,
  };
  if (fields.kind && !value.trymark) fields["~trymark"] = FOREIGN;
  for (const key in fields) if (fields[key] === undefined) delete fields[key];
  // Anything can be assigned to these, and a reader takes only strings.
  return { ...fields, name: String(fields.name), message: String(fields.message) };
};
