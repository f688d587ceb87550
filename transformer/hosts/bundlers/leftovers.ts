// Fails the build for a marker that is still in a module after every plugin has had its turn.
import { readFileSync } from "node:fs";
import type ts from "typescript";
import { importOf } from "../../../analysis/syntax/imports.js";
import { analyse, MARKER } from "../../../analysis/syntax/markers.js";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { loadParser } from "../../../analysis/compiler/load-compiler.js";
import { syntaxErrors } from "../../../analysis/compiler/parsed-file.js";
import { installedPackageOf } from "../../../analysis/packages.js";
import { CompileError } from "../../source/compile-error.js";
import { COMPONENT, isPublished, SCRIPT } from "../../source/source-files.js";
import { MARKER_WORD, parse, type Diagnostic } from "../../source/transform-source.js";
import { blank, mapParts, scriptsOf } from "./components/scripts.js";

const SEE = "see node_modules/trymark/docs/setup.md#a-marker-that-gets-past-the-plugin";

const errors = {
  inTemplate: {
    code: 90301,
    message:
      "try$ is in the component's markup, where trymark does not compile it.\n" +
      "  Move it into a function in the script, and call that.",
  },
  notCompiled: {
    code: 90302,
    message:
      "This try$ was not compiled, and would throw when it runs.\n" +
      `  Another plugin took the file or added the import, or trymark does not compile this type of file: ${SEE}`,
  },
  published: {
    code: 90302,
    message:
      "This try$ was not compiled, and would throw when it runs.\n" +
      "  trymark leaves the JavaScript of installed packages as it is. Publish the package compiled.",
  },
};

/** Throws if `code`, which is what became of `file`, still uses a marker. */
export function checkCompiled(code: string, file: string, root: string): void {
  const inTemplate = file.endsWith(".vue") ? usedByVueTemplate(code, file) : undefined;
  const needsParsing = mayUseMarker(code) && mayHaveMarkers(file);
  const name = inTemplate ?? (needsParsing ? leftoverIn(loadParser(), code, file) : undefined);
  if (name !== undefined) throw leftoverError(file, root, name);
}

/** Whether a build is Vite's search for dependencies, which reads components raw and runs nothing. */
export function isDependencyScan(plugins: readonly unknown[] = []): boolean {
  return plugins.some((it) => /^vite:dep-scan/.test(String(Reflect.get(Object(it), "name"))));
}

/** False for a package that does not depend on trymark: a `try$` there is another function. */
export function mayHaveMarkers(file: string): boolean {
  const folder = installedPackageOf(file)?.folder;
  return folder === undefined || dependsOnTrymark(folder) || !isPublished(file);
}

const dependents = new Map<string, boolean>();

function dependsOnTrymark(folder: string): boolean {
  if (!dependents.has(folder)) {
    const manifest = readSource(`${folder}/package.json`) ?? "";
    dependents.set(folder, /ependencies"\s*:\s*\{[^}]*"trymark"/.test(manifest));
  }
  return dependents.get(folder)!;
}

/** Lowered code keeps its `import { try$ }`. That alone is no reason to parse it again. */
function mayUseMarker(code: string): boolean {
  return code.includes(MARKER) && MARKER_WORD.test(code.replace(/[{,]\s*try\$\s*[,}]/, ""));
}

/** The name by which `code` uses a marker, if it does. */
function leftoverIn(ts: Compiler, code: string, file: string): string | undefined {
  const parsed = parseCompiled(ts, code, file);
  if (!parsed) return undefined;
  const uses = usesIn(ts, parsed).filter(
    (use) => !isPublished(file) || /^trymark(\/|$)/.test(importOf(ts, use)?.module ?? ""),
  );
  // In development, Vue hands a script's imports to the template in an object of this name.
  const isHandedOver = (use: ts.Node): boolean =>
    ts.findAncestor(use, ts.isVariableDeclaration)?.name.getText(parsed) === "__returned__";
  const use = uses.find((it) => !isHandedOver(it));
  return use && (ts.isIdentifier(use) ? use.text : MARKER);
}

/** Nothing for text that is no script: the bundler takes that as data, or reports it itself. */
export function parseCompiled(ts: Compiler, code: string, file: string): ts.SourceFile | undefined {
  // CommonJS output has `(0, trymark_1.try$)(result)` for `try$(result)`.
  const plain = code.replace(/\(0,\s*(?=[\w$]+\.try\$\))/g, "(");
  for (const language of ["ts", "tsx"] as const) {
    const parsed = parse(ts, plain, file, language);
    if (syntaxErrors(parsed).length === 0) return parsed;
  }
  return undefined;
}

/** Each reference to the marker, well placed or not, in source order. */
export function usesIn(ts: Compiler, file: ts.SourceFile): ts.Node[] {
  const { markers, problems } = analyse(ts, file);
  const callees = markers.map(({ call }) => unwrapped(ts, call.expression));
  return [...callees, ...problems.map(({ node }) => node)].sort((a, b) => a.pos - b.pos);
}

/**
 * Vue compiles a template's `try$` to `$setup.try$`, and its `all.try$` to `_unref(all).try$`. That
 * code may be in another module than the import, so the names are taken from the source.
 */
function usedByVueTemplate(code: string, file: string): string | undefined {
  const source = readSource(file) ?? "";
  const imports = source.matchAll(/[{,]\s*try\$(?:\s+as\s+([\w$]+))?\s*(?=[,}][^<]*?\bfrom\b)/g);
  const names = [...imports].map(([, name = MARKER]) => name);
  const namespaces = [...source.matchAll(/\* as ([\w$]+)/g)].map(([, name]) => name);
  const reads = code.matchAll(/(?:\$setup(?:\.|\[")|_unref\()([\w$]+)(?:"\]|\))?(\.try\$)?/g);
  for (const [, name = "", member] of reads) {
    if (member ? namespaces.includes(name) : names.includes(name)) return member ? MARKER : name;
  }
  return undefined;
}

/** The error for a marker that is left in `file`, at its place in the source if that can be told. */
export function leftoverError(file: string, root: string, name: string = MARKER): CompileError {
  const source = readSource(file) ?? "";
  const call = `(?<![\\w$])${name.replaceAll("$", "\\$")}\\s*[(<]`;
  const at = (position: number, error: keyof typeof errors): CompileError =>
    new CompileError(file, [{ ...errors[error], ...placeOf(source, position) }], root);

  if (COMPONENT.test(file)) {
    const markup = mapParts(source, scriptsOf(source, file), blank, (it) => it);
    // Code in markup comes after a brace, or in the value of an attribute.
    const inCode = `(?<=\\{[^}]*|="[^"]*|='[^']*)`;
    const notQuoted = `(?<![^=]["'\`])`;
    const position = markup.search(new RegExp(`(?=${call})${inCode}${notQuoted}`));
    if (position >= 0) return at(position, "inTemplate");
  }
  const ts = loadParser();
  const script = SCRIPT.test(file) ? parse(ts, source, file) : undefined;
  const position = script && usesIn(ts, script)[0]?.getStart(script);
  const error = isPublished(file) ? "published" : "notCompiled";
  return at(position ?? Math.max(source.search(new RegExp(call)), 0), error);
}

function placeOf(source: string, position: number): Pick<Diagnostic, "line" | "column"> {
  const lines = source.slice(0, position).split("\n");
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Nothing for a module that a plugin has made up. */
export function readSource(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  } catch {
    return undefined;
  }
}
