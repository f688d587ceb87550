// Reads configs and sources as text. The doctor runs none of them, and works without a compiler.
import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";

const STRING_OR_COMMENT =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\\.|(\/\/.*|\/\*[^]*?\*\/)/g;

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The text of a file without its comments. Empty if there is no such file. */
export function readCode(path: string): string {
  const text = isFile(path) ? readFileSync(path, "utf8").replace(/^\uFEFF/, "") : "";
  if (/\.(toml|ya?ml)$/.test(path)) return text.replace(/^\s*#.*/gm, "");
  return text.replace(STRING_OR_COMMENT, (match, comment?: string) => (comment ? " " : match));
}

/** JSON, in which comments and trailing commas are allowed. `T` is what the caller hopes for. */
export function readJson<T extends object>(path: string): Partial<T> {
  const text = readCode(path).replace(/("(?:\\.|[^"\\])*")|,(?=\s*[}\]])/g, "$1");
  try {
    return { ...(JSON.parse(text.trim() || "{}") as T) };
  } catch (cause) {
    throw new Error(`${path} is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

/** Whether a file calls `try$`, or imports it under another name. */
export function hasMarker(path: string): boolean {
  if (!readFileSync(path, "utf8").includes("try$")) return false;
  // A trace holds the marker's text in a string. A template literal may hold a real marker.
  const code = readCode(path).replace(/"(?:\\.|[^"\\\n])*"/g, '""');
  return /(?<![\w$])try\$(\s*[(<]|\s+as\s)/.test(code);
}

/** The names of the modules that `code` imports or requires. */
export function importsOf(code: string): string[] {
  const imports = code.matchAll(/\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g);
  return [...imports].map(([, name]) => name!);
}

/** The file that a relative import means, as TypeScript and the bundlers look for it. */
export function resolveRelative(name: string, from: string): string | undefined {
  const path = resolve(dirname(from), name);
  const stems = [path.replace(/\.[cm]?jsx?$/, ""), `${path}/index`];
  return [path, ...stems.flatMap((stem) => EXTENSIONS.map((it) => stem + it))].find(isFile);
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
