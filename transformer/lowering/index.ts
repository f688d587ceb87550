// The lowering: rewrites each marker of a file into an early return.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { analyse } from "../../analysis/syntax/markers.js";
import { syntaxErrors } from "../../analysis/compiler/parsed-file.js";
import { FileState, type LoweringOptions } from "./file-state.js";
import { lowerFunctions } from "./functions.js";
import { optimize } from "./optimize/index.js";

/**
 * A transformer that must see files as they were parsed, so it runs before any other. It leaves
 * misplaced markers, and files with syntax errors, to the host's diagnostics.
 */
export function createLowering(
  ts: Compiler,
  options: LoweringOptions,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const parsed = ts.getOriginalNode(file, ts.isSourceFile);
    const { markers } = analyse(ts, parsed);
    if (markers.length === 0 || syntaxErrors(parsed).length > 0) return file;

    const state = new FileState(ts, context, parsed, markers, options);
    const lowered = lowerFunctions(file, state);
    const [missed] = state.markers.keys();
    if (missed) {
      const { line, character } = parsed.getLineAndCharacterOfPosition(missed.getStart(parsed));
      throw new Error(
        `${parsed.fileName}:${line + 1}:${character + 1}: trymark could not compile this try$.\n` +
          "  The code around it is not valid JavaScript, or another transformer has changed it first.",
      );
    }
    return options.optimize ? optimize(lowered, state) : lowered;
  };
}
