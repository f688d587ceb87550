// The language-service plugin. tsserver loads it for the entry `"name": "trymark/editor"`.
import type ts from "typescript";
import { recommendedRules } from "../../../analysis/rules/recommended.js";
import { MARKER } from "../../../analysis/syntax/markers.js";
import { typeCodes } from "../../../analysis/types/type-problem.js";
import { announceFixableCodes } from "../../../analysis/compiler/code-fixes.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { verifyCompiler } from "../../../analysis/compiler/verify.js";
import { SCRIPT } from "../../source/source-files.js";
import { isUsedDirective } from "../tsc/diagnostics.js";
import { examineIn, fixesIn, NOT_CHECKED } from "./examine.js";

/** What our VS Code extension sends: the folders whose scripts get their errors from `trymark lsp`. */
interface Settings {
  readonly servedFolders?: readonly string[];
}

/**
 * Shows the errors of `try$` in the editor, with quick fixes. List it in tsconfig.json:
 *
 * ```json
 * { "compilerOptions": { "plugins": [{ "name": "trymark/editor" }] } }
 * ```
 */
export default function trymark({
  typescript: ts,
}: {
  typescript: Compiler;
}): ts.server.PluginModule {
  let info: ts.server.PluginCreateInfo | undefined;
  let settings: Settings | undefined;
  const comparable = (path: string): string => {
    const full = ts.server.toNormalizedPath(path);
    return ts.sys.useCaseSensitiveFileNames ? full : full.toLowerCase();
  };
  const isServed = (fileName: string): boolean =>
    SCRIPT.test(fileName) &&
    !!settings?.servedFolders?.some((folder) =>
      comparable(fileName).startsWith(`${comparable(folder)}/`),
    );
  return {
    create(given) {
      info = given;
      // What was sent before the project was opened takes the place of the tsconfig's entry.
      settings = given.config as Settings | undefined;
      return extend(ts, given, isServed);
    },
    onConfigurationChanged(changed: Settings) {
      settings = changed;
      info?.project.refreshDiagnostics();
    },
  };
}

function extend(
  ts: Compiler,
  info: ts.server.PluginCreateInfo,
  isServed: (fileName: string) => boolean,
): ts.LanguageService {
  const service = info.languageService;

  /** Runs our part of a request. No fault of ours may take TypeScript's own answer away. */
  function guarded<Answer>(work: () => Answer, onFault: (reason: string) => Answer): Answer {
    try {
      return work();
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      const isError = error instanceof Error;
      info.project.projectService.logger.info(
        `trymark/editor: ${isError ? error.stack : String(error)}`,
      );
      return onFault(isError ? error.message : String(error));
    }
  }

  function warning(fileName: string, reason: string): ts.Diagnostic[] {
    const file = service.getProgram()?.getSourceFile(fileName);
    const start = file && !file.isDeclarationFile ? file.text.indexOf(MARKER) : -1;
    if (start < 0 || isServed(fileName)) return [];
    const messageText = `try$ is not checked in this editor. ${reason}`;
    const category = ts.DiagnosticCategory.Warning;
    return [
      {
        file,
        start,
        length: MARKER.length,
        code: NOT_CHECKED,
        category,
        source: "trymark",
        messageText,
      },
    ];
  }

  function withOurs(fileName: string, own: ts.Diagnostic[]): ts.Diagnostic[] {
    const findings = examineIn(ts, service.getProgram(), fileName)?.findings;
    if (!findings || findings.problems.length + findings.usedDirectives.size === 0) return own;
    const kept = own.filter((diagnostic) => !isUsedDirective(diagnostic, () => findings));
    // A compiler that ts-patch has patched may have added ours already.
    if (!isServed(fileName))
      return [...ts.sortAndDeduplicateDiagnostics([...kept, ...findings.diagnostics])];
    return kept.filter(({ code }) => !findings.diagnostics.some((ours) => ours.code === code));
  }

  function quickFixes(
    fileName: string,
    range: ts.TextRange,
    codes: readonly number[],
  ): ts.CodeFixAction[] {
    const examined = examineIn(ts, service.getProgram(), fileName);
    return (examined ? fixesIn(examined, range, codes) : []).map(({ title, edits }) => {
      const textChanges = edits.map(({ start, end, text }) => ({
        span: { start, length: end - start },
        newText: text,
      }));
      return { fixName: "trymark", description: title, changes: [{ fileName, textChanges }] };
    });
  }

  const refusal = guarded(
    () => start(ts),
    (reason) => reason,
  );
  return {
    ...service,
    getSemanticDiagnostics(fileName) {
      const own = service.getSemanticDiagnostics(fileName);
      const unchecked = (reason: string): ts.Diagnostic[] => [...own, ...warning(fileName, reason)];
      if (refusal !== undefined) return unchecked(refusal);
      return guarded(
        () => withOurs(fileName, own),
        (reason) => unchecked(`trymark/editor failed on this file: ${reason}`),
      );
    },
    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const own = service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest);
      if (refusal !== undefined || isServed(fileName)) return own;
      return guarded(
        () => [...quickFixes(fileName, { pos: start, end }, codes), ...own],
        () => own,
      );
    },
  };
}

/** Throws if the plugin cannot work with this compiler. */
function start(ts: Compiler): undefined {
  if (!/^(5\.9|6)\./.test(ts.version)) {
    throw new Error(
      `It runs TypeScript ${ts.version}, and trymark/editor needs 5.9 or 6.\n` +
        "  Install one of those in the project, and have the editor use it.",
    );
  }
  verifyCompiler(ts);
  const { errorDoesNotFit, annotationNeeded, missingAwait } = typeCodes;
  const ofRules = recommendedRules.filter((rule) => rule.hasSuggestions).map(({ code }) => code);
  announceFixableCodes(ts, [errorDoesNotFit, annotationNeeded, missingAwait, ...ofRules]);
}
