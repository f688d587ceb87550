// Compiles samples as the modules of one strict project, with the check of try$.
import { join } from "node:path";
import ts from "typescript";
import { analyse } from "../../analysis/syntax/markers.js";
import { checkFile } from "../../analysis/types/check.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { checkout } from "../support/project.js";

const options = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.esnext.disposable.d.ts"],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  types: ["node"],
  paths: {
    trymark: [join(checkout, "runtime/index.ts")],
    "trymark/matchers": [join(checkout, "runtime/matchers.ts")],
    "trymark/transformer": [join(checkout, "transformer/index.ts")],
    "trymark/eslint-plugin": [join(checkout, "eslint-plugin/index.ts")],
    "trymark/*": ["runtime", "transformer/hosts/bundlers", "transformer/hosts/frameworks"].map(
      (folder) => join(checkout, folder, "*.ts"),
    ),
  },
};

const JSX =
  "declare global { namespace JSX { interface Element {} interface IntrinsicElements { [tag: string]: unknown } } }";

/** Gives `{ program, problemsOf(source) }` for sources of the form `{ code, language }`. */
export function compile(sources) {
  const names = new Map(
    sources.map((source, index) => {
      const name = join(
        checkout,
        `test/docs/sample-${index}.${source.language === "tsx" ? "tsx" : "ts"}`,
      );
      return [source, name.replaceAll("\\", "/")];
    }),
  );
  const texts = new Map([...names].map(([{ code }, name]) => [name, code]));
  texts.set(join(checkout, "test/docs/sample-jsx.ts").replaceAll("\\", "/"), JSX);
  const host = ts.createCompilerHost(options, true);
  const { readFile } = host;
  host.readFile = (name) => texts.get(name) ?? readFile(name);
  const program = ts.createProgram([...texts.keys()], options, host);

  function problemsOf(source) {
    const file = program.getSourceFile(names.get(source));
    const checked = checkFile(ts, queriesOf(ts, program.getTypeChecker()), file);
    const lineAt = (position) => file.getLineAndCharacterOfPosition(position).line;
    const usedByUs = ({ code, start }) =>
      code === 2578 && checked.usedDirectives.has(lineAt(start));
    const theirs = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]
      .filter((diagnostic) => !usedByUs(diagnostic))
      .map(({ code, start, messageText }) => ({
        code,
        start,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
    const ours = [...analyse(ts, file).problems, ...checked.problems].map(
      ({ code, node, message }) => ({ code, start: node.getStart(file), message }),
    );
    return [...theirs, ...ours].map(({ code, start, message }) => ({
      code,
      message,
      at: file.text.split("\n")[lineAt(start)].trim(),
    }));
  }
  return { program, problemsOf };
}
