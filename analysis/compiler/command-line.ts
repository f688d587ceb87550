import type ts from "typescript";
import type { Compiler } from "./compiler.js";

/** The parts of `tsc` that 5.9 and 6 export but do not declare. No later release has this API. */
interface Internals {
  convertToOptionsWithAbsolutePaths(
    options: ts.CompilerOptions,
    toAbsolute: (path: string) => string,
  ): ts.CompilerOptions;
  createDiagnosticReporter(system: ts.System, pretty: boolean): ts.DiagnosticReporter;
  createWatchStatusReporter(system: ts.System, pretty: boolean): ts.WatchStatusReporter;
  emitFilesAndReportErrorsAndGetExitStatus(
    program: ts.Program | ts.BuilderProgram,
    report: ts.DiagnosticReporter,
    writeLine: (text: string) => void,
    summarise: ts.ReportEmitErrorSummary,
  ): ts.ExitStatus;
  getErrorSummaryText(
    count: number,
    files: readonly (ts.ReportFileInError | undefined)[],
    newLine: string,
    system: ts.System,
  ): string;
  getFilesInErrorForSummary(
    diagnostics: readonly ts.Diagnostic[],
  ): (ts.ReportFileInError | undefined)[];
}

export const COMMAND_LINE_FUNCTIONS: readonly (keyof Internals)[] = [
  "convertToOptionsWithAbsolutePaths",
  "createDiagnosticReporter",
  "createWatchStatusReporter",
  "emitFilesAndReportErrorsAndGetExitStatus",
  "getErrorSummaryText",
  "getFilesInErrorForSummary",
];

export function internals(ts: Compiler): Internals {
  // `verifyCompiler` vouches for the type.
  return ts as Compiler & Internals;
}
