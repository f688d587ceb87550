// The lowering: rewrites each marker of a file into an early return.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { analyse } from "../../analysis/syntax/markers.js";
import { syntaxErrors } from "../../analysis/compiler/parsed-file.js";
import { FileState, type LoweringOptions } from "./file-state.js";
import { lowerFunctions } from "./functions.js";
import { cannotCompile, readInput } from "./input.js";
import { optimize } from "./optimize/index.js";

/**
 * A transformer to run after all others, and before the compiler's own. It leaves misplaced
 * markers, and files with syntax errors, to the host's diagnostics.
 */
export function createLowering(
  ts: Compiler,
  options: LoweringOptions,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const parsed = ts.getOriginalNode(file, ts.isSourceFile);
    const { markers } = analyse(ts, parsed);
    if (markers.length === 0 || syntaxErrors(parsed).length > 0) return file;

    const state = new FileState(ts, context, readInput(ts, file, parsed, markers), options);
    const lowered = lowerFunctions(file, state);
    const [missed] = state.markers.values();
    if (missed) throw cannotCompile(missed.written, "The code around it is not valid JavaScript.");
    // `optimize` proves what a call runs from the code as it was written.
    const isAsWritten = (it: ts.Statement): boolean =>
      ts.isParseTreeNode(it) || ts.isImportDeclaration(it) || ts.isExportDeclaration(it);
    const optimizes = options.optimize && file.statements.every(isAsWritten);
    return optimizes ? optimize(lowered, state) : lowered;
  };
}
