import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { verifyCompiler } from "../../analysis/compiler/verify.js";
import { memoizeWeakly } from "../../analysis/maps.js";
import { loadedModules, loadUsualCompiler } from "./peers.js";

/**
 * The TypeScript instance that parsed `sourceFile`. A monorepo can hold several, whose enums are
 * numbered differently, and the parser does not say which it ran. Each has its own node classes.
 */
export function compilerOf(sourceFile: ts.SourceFile): Compiler {
  return compilerOfClass(undefined, sourceFile.constructor);
}

const compilerOfClass = memoizeWeakly((_: undefined, nodeClass: object): Compiler => {
  const isOwner = (exports: unknown): exports is Compiler =>
    isCompiler(exports) &&
    exports.createSourceFile("", "", exports.ScriptTarget.Latest).constructor === nodeClass;
  const compiler = loadedModules().find(isOwner) ?? [loadUsualCompiler()].find(isOwner);
  if (!compiler) {
    throw new Error(
      "trymark/eslint-plugin cannot find the TypeScript that the parser uses. " +
        "Install one version of typescript, where both can import it.",
    );
  }
  // Each export is a getter, and the rules read several for every node. A copy has plain values.
  return { ...verifyCompiler(compiler) };
});

/** The one that the parser imports. */
export function usualCompiler(): Compiler {
  // peers.ts has checked its version.
  return verifyCompiler(loadUsualCompiler() as Compiler);
}

function isCompiler(exports: unknown): exports is Compiler {
  return (
    typeof exports === "object" &&
    exports !== null &&
    Object.hasOwn(exports, "createSourceFile") &&
    Object.hasOwn(exports, "ScriptTarget")
  );
}
