// Puts new text in a file, in the encoding that it has, and never leaves it half written.
import fs from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { CannotWrite } from "../../analysis/fixes/edits.js";
import { markedEncoding } from "../../transformer/source/encoding.js";

/** `text` in the encoding of `model`, with its byte-order mark. These are all that TypeScript reads. */
function encodeLike(model: Buffer, text: string): Buffer {
  const encoding = markedEncoding(model);
  if (encoding === "utf-16le") return Buffer.from(`\uFEFF${text}`, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(`\uFEFF${text}`, "utf16le").swap16();
  return Buffer.from(model.toString("utf8", 0, 3) === "\uFEFF" ? `\uFEFF${text}` : text);
}

/** Why a file that was read as `text` cannot be written back with no other change, if that is so. */
export function refusalToRewrite(path: string, text: string): CannotWrite | undefined {
  const bytes = fs.readFileSync(path);
  if (!encodeLike(bytes, text).equals(bytes)) {
    return new CannotWrite(
      "The file is not valid UTF-8 or UTF-16, so writing it would damage it. Save it as UTF-8.",
    );
  }
  const isReadOnly = (fs.statSync(path).mode & 0o222) === 0;
  return isReadOnly ? new CannotWrite("The file is read-only.") : undefined;
}

/**
 * Writes each new text beside its file, and only then renames them all. So a full disk changes no
 * file, and a killed process leaves each one either as it was or finished.
 */
export function rewriteFiles(files: ReadonlyMap<string, { original: string; text: string }>): void {
  const staged: { temporary: string; target: string }[] = [];
  // With a listener, a signal waits until this function is through.
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const wait = (): void => {};
  for (const signal of signals) process.on(signal, wait);
  try {
    for (const [path, { original, text }] of files) {
      // A symbolic link stays one.
      const target = fs.realpathSync(path);
      const temporary = join(dirname(target), `.${basename(target)}.trymark-new`);
      try {
        staged.push({ temporary, target });
        stage(target, temporary, original, text);
      } catch (cause) {
        const reason = cause instanceof Error ? cause.message : String(cause);
        const message = `${relative("", path)} cannot be written, so no file was changed.\n  ${reason}`;
        throw new Error(message, { cause });
      }
    }
    for (const { temporary, target } of staged) fs.renameSync(temporary, target);
  } catch (error) {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw error;
  } finally {
    for (const signal of signals) process.off(signal, wait);
  }
}

function stage(target: string, temporary: string, original: string, text: string): void {
  const bytes = fs.readFileSync(target);
  if (!encodeLike(bytes, original).equals(bytes)) {
    throw new Error("It was changed while annotate was at work. Run the command again.");
  }
  const { mode, uid, gid } = fs.statSync(target);
  // A killed run may have left one.
  fs.rmSync(temporary, { force: true });
  fs.writeFileSync(temporary, encodeLike(bytes, text), { flag: "wx", mode });
  fs.chmodSync(temporary, mode);
  // In a container, root often works on the files of another user.
  if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
}
