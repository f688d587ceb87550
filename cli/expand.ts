import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { loadParser } from "../analysis/compiler/load-compiler.js";
import { transformSource } from "../transformer/source/transform-source.js";
import { takeFlags } from "./flags.js";
import { UsageError } from "./usage.js";

/** `trymark expand`: prints the lowered source of one file. */
export function expand(args: readonly string[]): boolean {
  const { flags, others: names } = takeFlags(args);
  const [file, ...others] = names;
  const unknown = names.find((arg) => arg.startsWith("-"));
  if (unknown) throw new UsageError(`expand has no option ${unknown}.`);
  if (file === undefined || others.length > 0) {
    throw new UsageError("expand takes one file: trymark expand src/main.ts");
  }
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new Error(`There is no file ${file}.`);
  if (stats.isDirectory()) throw new Error(`${file} is a folder, but expand takes one file.`);
  if (!/\.([cm]?[jt]s|[jt]sx)$/i.test(file)) {
    throw new Error(`${file} is not a TypeScript or JavaScript file, going by its name.`);
  }

  const path = resolve(file);
  const ts = loadParser();
  const text = ts.sys.readFile(path);
  if (text === undefined) throw new Error(`${file} cannot be read. Check its permissions.`);
  const config = ts.findConfigFile(dirname(path), (name) => ts.sys.fileExists(name));
  const { code, diagnostics } = transformSource(text, path, {
    ...flags,
    root: config ? dirname(config) : process.cwd(),
  });
  for (const { line, column, code, message } of diagnostics) {
    process.stderr.write(`${file}(${line},${column}): error TS${code}: ${message}\n`);
  }
  if (diagnostics.length === 0) process.stdout.write(code);
  return diagnostics.length === 0;
}
