// The writing side of the wire format, which docs/wire.md describes. Users store this data.
import { isError, isObject, tagOf, type Fields } from "../values/recognise.js";
import { CUT, enter, overspends } from "../values/walk.js";
import { isSecretName, maskText } from "./mask.js";

export const WIRE_VERSION = 1;

/**
 * `root` as plain data, to a depth of 1,000 and up to a million values. `jsonKey` is what
 * `JSON.stringify` passes to a `toJSON`, so it is undefined unless the data is on its way to JSON.
 * `masksRoot` says that `root` was taken from inside another library's error.
 */
export const serialise = (
  root: unknown,
  jsonKey?: unknown,
  dataOf: (value: Fields) => unknown = shallowData,
  masksRoot?: boolean,
): unknown => {
  const write = (value: unknown, masks?: boolean): unknown => {
    overspends(1);
    if (typeof value === "string") {
      overspends(value.length / 50);
      return masks ? maskText(value) : value;
    }
    if (typeof value === "bigint" && jsonKey !== undefined) return `${value}`;
    if (typeof value === "function" || typeof value === "symbol") return;
    // structuredClone copies these as they are. The space leaves out Temporal.PlainDate.
    if (!isObject(value) || / Date|RegExp|\wArray|Buffer|Blob|File/.test(tagOf(value)))
      return value;

    // Each item is named by the one before it. That serves a property and a Map's entry, which are
    // pairs, and Node's flat lists of raw headers.
    const writeList = <List extends unknown[]>(list: List): List =>
      list.map((item, index) =>
        masks && isSecretName(list[index - 1]) ? "[Masked]" : write(item, masks),
      ) as List;

    const writeObject = (): unknown => {
      // Only an error with a family and a kind is ours. Any other may hold credentials.
      if (isError(value)) masks = !(value.trymark && value.kind);
      const data = dataOf(value);
      if (!isObject(data)) return write(data, masks);
      if (data instanceof Map) return new Map(writeList([...data]));
      if (data instanceof Set) return new Set(writeList([...data]));
      if (Array.isArray(data)) return overspends(data.length) ? CUT : writeList(data);
      return Object.fromEntries(Object.entries(data).map(writeList));
    };
    // A property is counted for its key and its value, and an item for its place and its value.
    return enter(value, writeObject, 1000, 2_000_000);
  };
  return write(root, masksRoot);
};

/** What is written for an object, before the values in it are. */
export const shallowData = (value: Fields): unknown => {
  // A class with its own toJSON may be keeping secrets or sockets out of its data.
  const own: unknown =
    !value.trymark && typeof value.toJSON === "function"
      ? (value.toJSON as () => unknown)()
      : value;
  if (!isError(value)) return own;
  // These are not enumerable on a built-in error, a DOMException or a ZodError.
  const { name, message, cause, errors, issues, code } = value;
  const fields: Fields = {
    trymark: WIRE_VERSION,
    name,
    message,
    ...(own === value ? { ...value, cause, errors, issues, code } : isObject(own) && own),
    stack: undefined,
  };
  for (const key in fields) if (fields[key] === undefined) delete fields[key];
  // Anything can be assigned to these, and a reader takes only strings.
  return { ...fields, name: String(fields.name), message: String(fields.message) };
};
