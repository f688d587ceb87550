import { readFileSync } from "node:fs";
import { markedEncoding, readText } from "../../transformer/source/encoding.js";

/** A whole sequence of UTF-8, or else one byte, in text that has a character for each byte. */
const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** The text of a file that TypeScript 7 has read itself. To it, each byte of broken UTF-8 is a character. */
export function readAsNative(path: string): string {
  const text = readText(path);
  const bytes = text.includes("\uFFFD") && readFileSync(path);
  if (!bytes || markedEncoding(bytes)) return text;
  return bytes
    .toString("latin1")
    .replace(SEQUENCE, (sequence) => Buffer.from(sequence, "latin1").toString())
    .replace(/^\uFEFF/, "");
}
