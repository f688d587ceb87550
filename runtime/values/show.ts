import { maskText } from "../wire/mask.js";
import { isError, isObject, tagOf, type Fields } from "./recognise.js";
import { CUT, enter, overspends } from "./walk.js";

/** How many members of an array or an object are shown. */
const WIDTH = 50;

/** At most 2,000 characters of `text`. */
export function shorten(text: string): string {
  return text.length > 2000 ? text.slice(0, 2000) + CUT : text;
}

/** Any value as short text, much as it would be written in code. It never throws. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (typeof value === "function") return "[Function]";
  if (typeof value === "bigint") return `${value}n`;
  return isObject(value) ? enter(value, () => shorten(showObject(value))) : String(value);
}

function showObject(value: Fields & { toString?(): string }): string {
  // The tag also finds typed arrays, whose own toString has no limit.
  if (/Array]/.test(tagOf(value))) return `[${listOf(value as object as unknown[], show)}]`;
  const text = value.toString?.() ?? "[object Object]";
  if (text !== "[object Object]") return isError(value) ? maskText(text) : text;
  const entries = listOf(Object.keys(value), (key) => `${key}: ${show(value[key])}`);
  return entries ? `{ ${entries} }` : "{}";
}

function listOf<T>(items: T[], print: (item: T) => string): string {
  const shown = [...items.slice(0, WIDTH)].map(print);
  overspends(items.length);
  return (items.length > WIDTH ? [...shown, CUT] : shown).join(", ");
}
