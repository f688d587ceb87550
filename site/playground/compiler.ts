// A worker that checks and compiles the playground's code, with the analysis and the lowering of the package.
import ts from "typescript";
import { memoryHost } from "../../analysis/compiler/memory-host.js";
import type { Fix } from "../../analysis/fixes/fixes.js";
import { cached } from "../../analysis/maps.js";
import { analyse } from "../../analysis/syntax/markers.js";
import { examineIn } from "../../transformer/hosts/editor/examine.js";
import { isUsedDirective } from "../../transformer/hosts/tsc/diagnostics.js";
import { createLowering } from "../../transformer/lowering/index.js";

export interface Source {
  readonly code: string;
  readonly trace: boolean;
  readonly optimize: boolean;
}

export interface Compiled {
  readonly problems: readonly {
    from: number;
    to: number;
    message: string;
    fixes: readonly Fix[];
  }[];
  /** Nothing if the code has a syntax error or a misplaced marker. */
  readonly emitted: string | undefined;
  /** The emitted code as CommonJS under `main`, and the modules that it may require. */
  readonly modules: Readonly<Record<string, string>>;
}

/** prepare.ts fills these in. */
declare const FILES: Record<string, string>;
declare const RUNTIME: Record<string, string>;

const MAIN = "/main.mts";
const files: Record<string, string | undefined> = {
  ...FILES,
  "/globals.d.ts": `
    declare const console: Record<"log" | "info" | "warn" | "error", (...values: unknown[]) => void>;
    declare function setTimeout(run: () => void, milliseconds?: number): number;`,
};
const parsed = new Map<string, ts.SourceFile>();
const options: ts.CompilerOptions = {
  ...{ strict: true, skipLibCheck: true, types: [], lib: ["lib.esnext.d.ts"] },
  ...{ target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext },
};
// The option's declared type leaves out what a plugin's entry may hold.
Object.assign(options, { plugins: [{ name: "trymark/editor", rules: {} }] });
const host = memoryHost(
  (path, format) =>
    path in files
      ? cached(parsed, path, () => ts.createSourceFile(path, files[path]!, format))
      : undefined,
  (path) => files[path],
);
// The analysis resolves a module by this.
Object.assign(ts, { sys: host });

function compile({ code, ...flags }: Source): Compiled {
  files[MAIN] = code;
  parsed.delete(MAIN);
  const program = ts.createProgram([MAIN, "/globals.d.ts"], options, host);
  const file = program.getSourceFile(MAIN)!;
  const examined = examineIn(ts, program, MAIN)!;
  const { findings } = examined;
  const syntax = program.getSyntacticDiagnostics(file);
  const own = [...syntax, ...program.getSemanticDiagnostics(file)].filter(
    (it) => !isUsedDirective(it, () => findings),
  );
  const problems = [...findings.diagnostics, ...own].map(
    ({ start = 0, length = 0, code, messageText }, index) => {
      const ours = findings.problems[index];
      const message = `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
      return {
        from: start,
        to: start + length,
        message,
        fixes: ours ? examined.fixesOf(ours) : [],
      };
    },
  );

  let emitted: string | undefined;
  if (syntax.length + analyse(ts, file).problems.length === 0) {
    const before = [createLowering(ts, { ...flags, root: "/" })];
    program.emit(file, (_, text) => (emitted = text), undefined, false, { before });
  }
  const compilerOptions = { target: options.target, module: ts.ModuleKind.CommonJS };
  const main = ts.transpileModule(emitted ?? "", { compilerOptions }).outputText;
  return {
    problems,
    emitted,
    modules: { ...RUNTIME, "./index.js": 'module.exports = require("trymark");', main },
  };
}

onmessage = ({ data, ports: [reply] }: MessageEvent<Source>): void => {
  try {
    reply?.postMessage(compile(data));
  } catch (error) {
    const problems = [
      { from: 0, to: 0, message: `The compiler failed: ${String(error)}`, fixes: [] },
    ];
    reply?.postMessage({ problems, emitted: undefined, modules: {} } satisfies Compiled);
  }
};
