import { maskingIn, maskText } from "../wire/mask.js";
import { isError, isObject, tagOf, type Fields } from "./recognise.js";
import { CUT, enter, spend } from "./walk.js";

/** At most 2,000 characters of `text`. */
export const shorten = (text: string): string =>
  text.length > 2000 ? text.slice(0, 2000) + CUT : text;

/** Any value as short text, much as it would be written in code. It never throws. */
export const show = (value: unknown): string => {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (typeof value === "function") return "[Function]";
  if (typeof value === "bigint") return `${value}n`;
  return isObject(value) ? enter(value, () => shorten(showObject(value))) : String(value);
};

const showObject = (value: Fields & { toString?(): string }): string => {
  // The tag also finds typed arrays, whose own toString has no limit.
  if (/Array]/.test(tagOf(value))) return `[${listOf(value as object as unknown[], show)}]`;
  const text = value.toString?.() ?? "[object Object]";
  if (text !== "[object Object]") return isError(value) ? maskText(text, maskingIn(value)) : text;
  const entries = listOf(Object.keys(value), (key) => `${key}: ${show(value[key])}`);
  return entries ? `{ ${entries} }` : "{}";
};

/** At most 50 of `items`. */
const listOf = <T>(items: T[], print: (item: T) => string): string => {
  const shown = [...items.slice(0, 50)].map(print);
  spend(items.length);
  return (items.length > 50 ? [...shown, CUT] : shown).join(", ");
};
