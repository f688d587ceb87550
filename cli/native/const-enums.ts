// To inline const enums, the compiler checks every `a.b` of the project again, which is half of the
// time that it takes to emit. `isolatedModules` turns that off, and in a program that has no const
// enum it changes nothing else of the JavaScript.
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import type { NativeProject } from "./native-project.js";

/** A comment after `const` may hide an `enum`, so it counts too. A false match only costs time. */
const CONST_ENUM = /\bconst(?:\s+enum\b|\s*\/[/*])/;

/** Whether the project would emit the same JavaScript, and sooner, with `isolatedModules`. */
export function canEmitIsolated({ session, options, files }: NativeProject): boolean {
  if (options.isolatedModules || options.verbatimModuleSyntax) return false;
  // The text that a content mapper makes is not known here.
  if (!session.native.isTested || session.options.runExternalCode) return false;
  return files.every((path) => {
    const text = session.texts.get(path) ?? loadParser().sys.readFile(path);
    return text !== undefined && !(text.includes("enum") && CONST_ENUM.test(text));
  });
}
