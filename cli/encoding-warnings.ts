import { encodingWarning } from "../transformer/source/encoding.js";

/** Warns of a source that is not UTF-8, which the compiler would garble in silence. */
export function warnOfEncoding(path: string, text: string): void {
  const warning = path.includes("/node_modules/")
    ? undefined
    : encodingWarning(text, path, process.cwd());
  if (warning) process.stderr.write(`warning: ${warning}\n`);
}
