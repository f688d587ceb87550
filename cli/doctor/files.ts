// Reads a project's files with TypeScript's parsers, in any encoding that tsc reads. It runs none.
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import { analyse, MARKER } from "../../analysis/syntax/markers.js";
import { spellingsOf } from "../../analysis/syntax/spellings.js";
import { blank, mapParts, scriptsOf } from "../../transformer/hosts/bundlers/components/scripts.js";
import { readText } from "../../transformer/source/encoding.js";
import { COMPONENT, SCRIPT } from "../../transformer/source/source-files.js";
import { parse } from "../../transformer/source/transform-source.js";
import { optionsFor } from "../../transformer/source/tsconfig-lookup.js";

export const isFile = (path: string): boolean => loadParser().sys.fileExists(path);

export function filesBelow(folder: string, skippedFolders: RegExp): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return entry.isFile() ? [path] : [];
    return skippedFolders.test(entry.name) ? [] : filesBelow(path, skippedFolders);
  });
}

/** JSON, in which comments and trailing commas are allowed. `T` is what the caller hopes for. */
export function readJson<T extends object>(path: string): Partial<T> {
  const ts = loadParser();
  const read: { config?: T; error?: ts.Diagnostic } = ts.parseConfigFileTextToJson(
    path,
    readText(path),
  );
  if (!read.error) return { ...read.config };
  const { file, start = 0, messageText } = read.error;
  const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
  throw new Error(
    `${path}:${line} is not valid JSON: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );
}

function parsed(path: string): ts.SourceFile {
  const text = readText(path);
  const code = COMPONENT.test(path)
    ? mapParts(text, scriptsOf(text, path), (it) => it, blank)
    : text;
  return parse(loadParser(), code, path);
}

/** The text of a config without its comments. */
export function readCode(path: string): string {
  if (/\.jsonc?$/.test(path)) return JSON.stringify(readJson(path));
  if (!SCRIPT.test(path)) return readText(path).replace(/^\s*#.*/gm, "");
  return loadParser().createPrinter({ removeComments: true }).printFile(parsed(path));
}

export function hasMarker(path: string): boolean {
  return readText(path).includes(MARKER) && analyse(loadParser(), parsed(path)).markers.length > 0;
}

/** The modules that a file imports or requires, or names as Jest's `preset`. */
export function importsOf(path: string): string[] {
  const ts = loadParser();
  const isImport = ({ parent }: ts.Node): boolean =>
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    (ts.isCallExpression(parent) &&
      /^(import|require(\.resolve)?)$/.test(parent.expression.getText())) ||
    (ts.isPropertyAssignment(parent) && /^"?preset"?$/.test(parent.name.getText()));
  const { strings } = spellingsOf(ts, parsed(path));
  return [...strings].flatMap(([name, places]) => (places.some(isImport) ? [name] : []));
}

/** The file that an import leads to, by the `paths` of its tsconfig.json and through linked workspaces. */
export function resolveImport(name: string, from: string): string | undefined {
  const ts = loadParser();
  if (name.startsWith(".") && isFile(resolve(dirname(from), name)))
    return resolve(dirname(from), name);
  let project: ts.CompilerOptions = {};
  try {
    project = optionsFor(ts, from, process.cwd());
  } catch {
    // It may extend a file that is not generated yet. Its aliases then count as imports that lead anywhere.
  }
  const { paths, baseUrl, pathsBasePath } = project;
  const moduleResolution = ts.ModuleResolutionKind.Bundler;
  const options = { paths, baseUrl, pathsBasePath, moduleResolution, noDtsResolution: true };
  const found = [name, `${name}/jest-preset`]
    .map((each) => ts.resolveModuleName(each, from, options, ts.sys).resolvedModule)
    .find(Boolean);
  return found && resolve(found.resolvedFileName);
}

/** Whether `code` names `module`, and uses what it imports from there. */
export function usesModule(code: string, module: string): boolean {
  const quoted = `["'\`]${module}["'\`]`;
  const declaration = `(?:import|const|let|var)\\s+([\\w$]+)\\s*(?:from|=\\s*require\\()\\s*${quoted}`;
  const names = [...code.matchAll(new RegExp(declaration, "g"))].map(([, name]) => name);
  const rest = code.replace(new RegExp(declaration, "g"), "");
  if (new RegExp(quoted).test(rest)) return true;
  const words = rest.replace(/"[^"\n]*"|'[^'\n]*'/g, "").split(/[^\w$]+/);
  return words.some((word) => names.includes(word));
}
