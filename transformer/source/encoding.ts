// Source files that are not UTF-8. Read as UTF-8, each shows by its replacement characters.
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { loadParser } from "../../analysis/compiler/load-compiler.js";

const REPLACEMENT = "\uFFFD";

/** Reads a file as tsc does. Empty if it cannot be read. */
export const readText = (path: string): string => loadParser().sys.readFile(path) ?? "";

/**
 * The text of `file` as tsc reads it, given its `text` as UTF-8: a byte-order mark may say that it
 * is UTF-16. Warns of any other encoding.
 */
export function decoded(text: string, file: string, root: string): string {
  const bytes = suspectBytes(text, file);
  if (!bytes) return text;
  const encoding = markedEncoding(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  process.emitWarning(warning(bytes, file, root), "TrymarkWarning");
  return text;
}

/** What to tell the user if `file`, which was read as `text`, has lost characters in the reading. */
export function encodingWarning(text: string, file: string, root: string): string | undefined {
  const bytes = suspectBytes(text, file);
  return bytes && !markedEncoding(bytes) ? warning(bytes, file, root) : undefined;
}

/** The bytes of `file` if they are not UTF-8. A file may also hold a replacement character as such. */
function suspectBytes(text: string, file: string): Buffer | undefined {
  if (!text.includes(REPLACEMENT) || !existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  return isUtf8(bytes) ? undefined : bytes;
}

/** The kind of UTF-16 that a byte-order mark announces, if there is one. */
export function markedEncoding([first, second]: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

function warning(bytes: Buffer, file: string, root: string): string {
  const lines = bytes.toString("latin1").split("\n");
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  return (
    `${relative(root, file)}:${line} is not UTF-8, and may be Windows-1252 or another code page. ` +
    `Its letters beyond ASCII are read as "${REPLACEMENT}". Save the file as UTF-8.`
  );
}
