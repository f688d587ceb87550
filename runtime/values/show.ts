import { isObject } from "./recognise.js";

/** The objects being printed, outermost first. */
const open = new Set<object>();

/** Calls `print`, unless `value` is already being printed further out. */
export function unlessCircular<T>(value: object, print: () => T): T | "[Circular]" {
  if (open.has(value)) return "[Circular]";
  open.add(value);
  try {
    return print();
  } finally {
    open.delete(value);
  }
}

/** Any value as text, much as it would be written in code. It never throws. */
export function show(value: unknown): string {
  try {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "function") return "[Function]";
    if (!isObject(value)) return String(value);
    return unlessCircular(value, () => showObject(value));
  } catch {
    return "[Unprintable]";
  }
}

function showObject(value: { toString?(): string }): string {
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  const text = value.toString?.() ?? "[object Object]";
  if (text !== "[object Object]") return text;
  const entries = Object.entries(value).map(([key, each]) => ` ${key}: ${show(each)}`);
  return entries.length > 0 ? `{${entries.join()} }` : "{}";
}
