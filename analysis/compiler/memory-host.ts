import type ts from "typescript";

/** A host that needs no disk, as a browser has none. `readFile` tells which files there are. */
export function memoryHost(
  getSourceFile: ts.CompilerHost["getSourceFile"],
  readFile: ts.CompilerHost["readFile"] = () => undefined,
): ts.CompilerHost {
  return {
    getSourceFile,
    readFile,
    fileExists: (path) => readFile(path) !== undefined,
    getDefaultLibFileName: () => "/lib/lib.esnext.d.ts",
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile() {},
  };
}
