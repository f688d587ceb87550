// Runs a sample through the real transformer, and compares what happens with what it states.
import { createRequire } from "node:module";
import { format, inspect, isDeepStrictEqual } from "node:util";
import { runInThisContext } from "node:vm";
import ts from "typescript";
import { vi } from "vitest";
import * as runtime from "../../runtime/index.js";
import { checkout } from "../support/project.js";

const CLAIM = /\/\/ => (.*)/g;

const ours = {
  trymark: () => runtime,
  vitest: () => import("vitest"),
  "trymark/matchers": () => import("../../runtime/matchers.js"),
  "trymark/interop": () => import("../../runtime/interop.js"),
  "trymark/transformer": () => import("../../transformer/index.js"),
};

export function statesSomething({ own, output }) {
  return output !== undefined || own.search(CLAIM) >= 0;
}

/** What the sample gets wrong, as a list of sentences. */
export async function runSample(sample) {
  const fileName = sample.flags.file || `app.${sample.language === "tsx" ? "tsx" : "ts"}`;
  const { code, claims } = instrument(sample, fileName);
  const script = await toScript(code, fileName, "trace" in sample.flags);
  const modules = new Map();
  for (const { fileName: name } of ts.preProcessFile(sample.code).importedFiles) {
    modules.set(name, await (ours[name] ?? (() => createRequire(import.meta.url)(name)))());
  }

  const faults = [];
  const unreached = new Set(claims);
  let printed = [];
  const hooks = {
    ...runtime,
    state(index, actual, evaluate) {
      unreached.delete(claims[index]);
      if (!agrees(actual, claims[index], evaluate))
        faults.push(`${claims[index].code} gave ${inspect(actual)}, not ${claims[index].text}`);
    },
    threw(index, error) {
      unreached.delete(claims[index]);
      if (`throws ${String(error)}` !== claims[index].text)
        faults.push(`${claims[index].code} threw ${String(error)}`);
    },
    logged: (...values) => (values.length === 1 ? values[0] : format(...values)),
    forget: () => (printed = []),
  };

  const spies = ["log", "error"].map((name) =>
    vi.spyOn(console, name).mockImplementation((...values) => printed.push(format(...values))),
  );
  vi.stubEnv("NO_COLOR", "1");
  const { exitCode } = process;
  try {
    await runInThisContext(`(async function (require, exports, $doc) {${script}\n})`)(
      (name) => modules.get(name),
      {},
      hooks,
    );
  } finally {
    process.exitCode = exitCode;
    runtime.setBacktraces(false);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
  for (const { code, text } of unreached) faults.push(`${code} never gave "${text}"`);
  if (sample.output !== undefined && printed.join("\n") !== sample.output)
    faults.push(`It printed:\n${printed.join("\n")}`);
  return faults;
}

function agrees(actual, { text, isLogged }, evaluate) {
  try {
    if (isDeepStrictEqual(actual, evaluate())) return true;
  } catch {
    // It is no expression, so it can only be the printed form.
  }
  if (typeof actual === "string" && !isLogged) return false;
  return (
    text === format("%s", actual) ||
    text === inspect(actual, { breakLength: Infinity }) ||
    text === String(actual)
  );
}

/** Makes each statement that has a claim report to `$doc`. Lines stay where they are. */
function instrument({ code, own }, fileName) {
  const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
  const statements = [];
  (function visit(node) {
    if (ts.isExpressionStatement(node) || ts.isVariableStatement(node)) statements.push(node);
    ts.forEachChild(node, visit);
  })(file);

  const claims = [];
  const edits = [];
  // What the samples before a continued one print is not its output.
  if (own !== code)
    edits.push([code.length - own.length, code.length - own.length, "$doc.forget(); "]);
  for (const { 1: text, index: position } of code.matchAll(CLAIM)) {
    const statement = statements.findLast(
      ({ end }) => end <= position && code.slice(end, position).trim() === "",
    );
    if (!statement) throw new Error(`"// => ${text}" follows no expression or variable.`);
    const isLogged =
      ts.isExpressionStatement(statement) && /^console\.(log|error)\(/.test(statement.getText());
    const index = claims.push({ text: text.trim(), code: statement.getText(), isLogged }) - 1;
    edits.push([statement.getStart(), statement.end, rewritten(statement, index, claims[index])]);
  }
  let result = code;
  for (const [start, end, text] of edits.sort((a, b) => b[0] - a[0] || b[1] - a[1]))
    result = result.slice(0, start) + text + result.slice(end);
  return { code: result, claims };
}

function rewritten(statement, index, { text, code, isLogged }) {
  if (text.startsWith("throws "))
    return `try { ${code} } catch ($error) { $doc.threw(${index}, $error); }`;
  const isExpression =
    ts.createSourceFile("claim.js", `(${text});`, ts.ScriptTarget.Latest).parseDiagnostics
      .length === 0;
  const expected = `() => { const { Ok, Err, Some, None } = $doc; return (${isExpression ? text : "$notAnExpression"}); }`;
  if (ts.isVariableStatement(statement)) {
    return `${code}; $doc.state(${index}, ${statement.declarationList.declarations.at(-1).name.getText()}, ${expected});`;
  }
  const actual = statement.expression.getText();
  return `$doc.state(${index}, ${isLogged ? actual.replace(/^console\.\w+/, "$$doc.logged") : `(${actual})`}, ${expected});`;
}

async function toScript(code, fileName, trace) {
  let lowered = code;
  if (code.includes("try$(")) {
    const { transformSource } = await ours["trymark/transformer"]();
    lowered = transformSource(code, `${checkout}/${fileName}`, { trace, root: checkout }).code;
  }
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    jsx: ts.JsxEmit.React,
  };
  return ts.transpileModule(lowered, { fileName, compilerOptions }).outputText;
}
