// Our answers to a language service's requests.
import type ts from "typescript";
import { fixFor } from "../../../analysis/fixes/fixes.js";
import { cached } from "../../../analysis/maps.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { findingsOf, isUsedDirective, mayHaveMarkers, typesIn } from "../tsc/diagnostics.js";

type Findings = ReturnType<typeof findingsOf<ts.Type>>;

/** An edit makes a new program, so nothing here is ever out of date. */
const findingsByProgram = new WeakMap<ts.Program, Map<ts.SourceFile, Findings>>();

function examine(
  ts: Compiler,
  service: ts.LanguageService,
  fileName: string,
): { program: ts.Program; sourceFile: ts.SourceFile; findings: Findings } | undefined {
  const program = service.getProgram();
  const sourceFile = program?.getSourceFile(fileName);
  if (!program || !sourceFile || !mayHaveMarkers(program, sourceFile)) return undefined;
  const byFile = cached(findingsByProgram, program, () => new Map<ts.SourceFile, Findings>());
  const findings = cached(byFile, sourceFile, () =>
    findingsOf(ts, sourceFile, typesIn(ts, program, sourceFile)),
  );
  return { program, sourceFile, findings };
}

/** TypeScript's `own` errors of a file, and ours. */
export function withOurDiagnostics(
  ts: Compiler,
  service: ts.LanguageService,
  fileName: string,
  own: ts.Diagnostic[],
): ts.Diagnostic[] {
  const findings = examine(ts, service, fileName)?.findings;
  if (!findings) return own;
  const kept = own.filter((diagnostic) => !isUsedDirective(diagnostic, () => findings));
  // A compiler that ts-patch has patched may have added ours already.
  return [...ts.sortAndDeduplicateDiagnostics([...kept, ...findings.diagnostics])];
}

/** The fixes for our errors in `range` that have one of `codes`. */
export function quickFixes(
  ts: Compiler,
  service: ts.LanguageService,
  fileName: string,
  range: ts.TextRange,
  codes: readonly number[],
): ts.CodeFixAction[] {
  const examined = examine(ts, service, fileName);
  if (!examined) return [];
  const { program, sourceFile, findings } = examined;
  const touching = findings.problems.filter(
    ({ code, node }) =>
      codes.includes(code) && node.getStart() <= range.end && range.pos <= node.end,
  );
  // Most editors send the range of one error, which may lie inside another's.
  const exact = touching.filter(
    ({ node }) => node.getStart() === range.pos && node.end === range.end,
  );
  const file = { ts, program, checker: program.getTypeChecker(), sourceFile };
  const actions = (exact.length > 0 ? exact : touching)
    .flatMap(({ remedy }) => (remedy && fixFor(file, remedy)) ?? [])
    .map(({ title, edits }): ts.CodeFixAction => {
      const textChanges = edits
        .toSorted((a, b) => a.start - b.start)
        .map(({ start, end, text }) => ({ span: { start, length: end - start }, newText: text }));
      return { fixName: "trymark", description: title, changes: [{ fileName, textChanges }] };
    });
  // The markers of one function share a fix.
  return [...new Map(actions.map((action) => [JSON.stringify(action), action])).values()];
}
