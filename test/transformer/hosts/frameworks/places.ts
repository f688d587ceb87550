// Places in a fixture's source, and where a stack or a trace says that something happened.
import { AnyMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { checkout } from "../../../support/project.js";
import { readFolder } from "../../../support/toolbox.js";

export const fixture = (name) => readFolder(join(checkout, "fixtures/hosts", name));

/** `file:line:column` of `text`, on the line of a file that has `comment`. */
export function placeOf(files, file, comment, text) {
  const lines = files[file].split("\n");
  const index = lines.findIndex((line) => line.includes(comment));
  if (!lines[index]?.includes(text)) throw new Error(`${file} has no ${text} by "${comment}".`);
  return `${file}:${index + 1}:${lines[index].indexOf(text) + 1}`;
}

/** `source:line:column` of the first frame of a stack, by the map of the script that it names. */
export async function originOf(stack) {
  const [, script, line, column] = /(?:\(|at )([^\s(]+):(\d+):(\d+)\)?$/m.exec(stack);
  const url = new URL(script, "file:");
  const read = async (it) =>
    it.protocol === "file:" ? readFile(it, "utf8") : (await fetch(it)).text();
  const comments = (await read(url)).matchAll(/\/\/# sourceMappingURL=(\S+)/g);
  const address = [...comments].at(-1)?.[1];
  // Node has applied the map already.
  if (address === undefined) return `${script}:${line}:${column}`;
  const map = new AnyMap(await read(new URL(address, url)));
  const found = originalPositionFor(map, { line: +line, column: column - 1 });
  return `${found.source}:${found.line}:${found.column + 1}`;
}

/** The text of an element, once it has some. */
export async function textOf(page, id) {
  const element = page.locator(`#${id}`).filter({ hasText: /\S/ });
  return element.textContent();
}

/** The module `parse.ts` that the fixtures of all frameworks import. */
export const parse = fixture("shared")["parse.ts"];

/** What a fixture shows for `sum("1", "2")` and `sum("1", "x")`, with the trace of the second. */
export const tracedSums = (files, file) =>
  `Ok 3; Err x is no number at ${placeOf(files, file, "traced here", "try$(parse(b")}`;

/** The files of a set-up page's section, with a replacement made in them. */
export const edited = (files, from, to) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(from, to)]));

/** Matches the place of a fixture's `new RangeError`, from which a minifier drops the `new`. */
export function thrownAt(files, file) {
  const places = ["new", "RangeError"].map((text) => placeOf(files, file, "thrown here", text));
  return new RegExp(`(${places.map((place) => place.replace(/.*\//, "")).join("|")})\\b`);
}

/** How long to wait for a dev server, in milliseconds. */
export const PATIENCE = 180_000;

/** What the React fixture shows once React Compiler has compiled it. */
export const AGE = 'Err("required") Err("not a number") Ok(24); Ok(365); Ok(6); memoised: true';
