import type { Compiler } from "./compiler.js";

interface WithCodeFixes {
  readonly codefix?: {
    registerCodeFix?(registration: { errorCodes: number[]; getCodeActions(): undefined }): void;
  };
}

const announced = new WeakSet<Compiler>();

/**
 * Adds `errorCodes` to the list of errors that have a quick fix. VS Code asks tsserver for that
 * list, which no public API can add to, and offers no fix for an error that is not on it.
 */
export function announceFixableCodes(ts: Compiler, errorCodes: number[]): void {
  if (announced.has(ts)) return;
  const { codefix } = ts as Compiler & WithCodeFixes;
  if (!codefix?.registerCodeFix) {
    throw new Error(
      `trymark cannot use TypeScript ${ts.version}, which lacks codefix.registerCodeFix.`,
    );
  }
  // The fixes themselves come from the plugin, so that only a project that lists it gets them.
  codefix.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
  announced.add(ts);
}
