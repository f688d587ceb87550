// A compiler that lacks a private part must be refused at once: used, it could skip the check or
// the lowering in silence.
import { COMMAND_LINE_FUNCTIONS } from "./command-line.js";
import type { Compiler } from "./compiler.js";
import { missingFromParser } from "./parsed-file.js";
import { PRINT_FUNCTIONS } from "./print.js";
import { missingFromProgram } from "./program.js";

const verified = new WeakSet<Compiler>();

/** Gives `ts` back if it has all the private API that this folder uses, and throws if not. */
export function verifyCompiler(ts: Compiler): Compiler {
  if (verified.has(ts)) return ts;
  if (/^([0-4]|5\.[0-8])\./.test(ts.version)) {
    throw new Error(
      `trymark needs TypeScript 5.9 or 6 to compile and check try$, but found ${ts.version}.\n` +
        "  Install it: npm install --save-dev typescript@6",
    );
  }
  const missing = [
    ...[...PRINT_FUNCTIONS, ...COMMAND_LINE_FUNCTIONS].filter(
      (name) => typeof Reflect.get(ts, name) !== "function",
    ),
    ...missingFromParser(ts),
    ...missingFromProgram(ts),
  ];
  if (missing.length > 0) {
    throw new Error(
      `trymark cannot use TypeScript ${ts.version}, which lacks ${missing.join(", ")}.\n` +
        "  It is tested with 5.9 and 6.0: npm install --save-dev typescript@6.0",
    );
  }
  verified.add(ts);
  return ts;
}
