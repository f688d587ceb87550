// From a path to its text.
import { isUtf8 } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import { ensure, Err, Ok, Result, try$ } from "trymark";
import { FileError } from "./errors.js";
import { locator } from "./position.js";

const limit = 1_000_000;

export async function readText(path: string): Promise<Result<string, FileError>> {
  // `Result.tryAsync` turns a rejection into an Err, and `try$` converts it and returns it.
  const stats = try$(await Result.tryAsync(() => stat(path)), FileError.Unreadable);
  try$(ensure(stats.isFile(), FileError.NotAFile()));
  try$(ensure(stats.size <= limit, FileError.TooLarge({ limit })));
  return decode(try$(await Result.tryAsync(() => readFile(path)), FileError.Unreadable));
}

/** npm reads UTF-8 only, with or without a byte-order mark. */
function decode(bytes: Buffer): Result<string, FileError> {
  // JSON starts with an ASCII character, which in these encodings has a zero byte.
  if (bytes.subarray(0, 4).includes(0)) {
    const at = { line: 1, column: 1 };
    return Err(FileError.Encoding({ found: "UTF-16, UTF-32 or binary data", at }));
  }
  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return Ok(text);
  const at = locator(text)(text.indexOf("\ufffd"));
  return Err(FileError.Encoding({ found: "a character in another encoding", at }));
}
