import { relative } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Diagnostic } from "./transform-source.js";

/** The errors of one file, as hosts that have no diagnostics of their own show them. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly #file: string;
  readonly #diagnostics: readonly Diagnostic[];

  constructor(file: string, diagnostics: readonly Diagnostic[], root: string) {
    const path = relative(root, file);
    const lines = diagnostics.map(
      ({ code, message, line, column }) => `${path}:${line}:${column}: error TS${code}: ${message}`,
    );
    super(lines.join("\n"));
    this.#file = file;
    this.#diagnostics = diagnostics;
    // The fault is in the user's file; our own frames would only bury it.
    this.stack = `${this.name}: ${this.message}`;
  }

  // These are getters because Node prints own properties, below a message that says the same.
  get file(): string {
    return this.#file;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.#diagnostics;
  }
}

/** A diagnostic of the compiler, in our form. */
export function fromCompiler(ts: Compiler, found: ts.Diagnostic): Diagnostic {
  const at = found.file?.getLineAndCharacterOfPosition(found.start ?? 0);
  return {
    code: found.code,
    message: ts.flattenDiagnosticMessageText(found.messageText, "\n"),
    line: (at?.line ?? 0) + 1,
    column: (at?.character ?? 0) + 1,
  };
}
