import type ts from "typescript";

interface ParsedFile extends ts.SourceFile {
  readonly parseDiagnostics?: readonly ts.DiagnosticWithLocation[];
}

/** What the parser reported. The public way to ask needs a whole program. */
export function syntaxErrors(file: ParsedFile): readonly ts.DiagnosticWithLocation[] {
  return file.parseDiagnostics ?? [];
}
