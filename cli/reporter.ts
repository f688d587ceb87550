import type ts from "typescript";
import type { Compiler } from "../analysis/compiler/compiler.js";
import { internals } from "../analysis/compiler/command-line.js";

/** Prints as tsc does, so that editors and CI tools read the output of every version alike. */
export interface Reporter {
  readonly diagnostic: ts.DiagnosticReporter;
  readonly summary: ts.ReportEmitErrorSummary;
  readonly buildStatus: ts.DiagnosticReporter;
  readonly watchStatus: ts.WatchStatusReporter;
}

export function createReporter(ts: Compiler, options: ts.CompilerOptions): Reporter {
  const { sys } = ts;
  const tsc = internals(ts);
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const pretty = Boolean(options.pretty ?? (!NO_COLOR && (FORCE_COLOR || process.stdout.isTTY)));
  return {
    diagnostic: tsc.createDiagnosticReporter(sys, pretty),
    summary(count, files) {
      if (pretty) sys.write(tsc.getErrorSummaryText(count, files, sys.newLine, sys));
    },
    buildStatus: ts.createBuilderStatusReporter(sys, pretty),
    watchStatus: tsc.createWatchStatusReporter(sys, pretty),
  };
}
