// The language-service plugin. tsserver loads it for the entry `"name": "trymark/editor"`.
import type ts from "typescript";
import { recommendedRules } from "../../../analysis/rules/recommended.js";
import { MARKER } from "../../../analysis/syntax/markers.js";
import { typeCodes } from "../../../analysis/types/type-problem.js";
import { announceFixableCodes } from "../../../analysis/compiler/code-fixes.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { verifyCompiler } from "../../../analysis/compiler/verify.js";
import { quickFixes, withOurDiagnostics } from "./service.js";

/** The warning that the editor shows where the plugin cannot do its work. */
const NOT_CHECKED = 90001;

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
  return { create: (info) => extend(ts, info) };
}

function extend(ts: Compiler, info: ts.server.PluginCreateInfo): ts.LanguageService {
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
    if (start < 0) return [];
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
        () => withOurDiagnostics(ts, service, fileName, own),
        (reason) => unchecked(`trymark/editor failed on this file: ${reason}`),
      );
    },
    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const own = service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest);
      if (refusal !== undefined) return own;
      return guarded(
        () => [...quickFixes(ts, service, fileName, { pos: start, end }, codes), ...own],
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
