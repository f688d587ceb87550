import type ts from "typescript";
import { analyse } from "../../../analysis/syntax/markers.js";
import type { Problem } from "../../../analysis/problem.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";

/**
 * Under `isolatedModules`, Angular's builder checks with the program but strips the types without
 * it, so nothing is lowered. It notes that choice among the compiler's options.
 */
export function skippedByAngular(
  ts: Compiler,
  program: ts.Program,
  file: ts.SourceFile,
): Problem[] {
  const [first] = analyse(ts, file).markers;
  if (!first || program.getCompilerOptions()._useTypeScriptTranspilation !== false) return [];
  const message =
    "This try$ would not be compiled, as Angular does not use TypeScript's emit under isolatedModules.\n" +
    '  Set "isolatedModules": false in tsconfig.json.';
  return [{ code: 90302, node: first.call, message }];
}
