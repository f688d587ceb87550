// The fixtures of the type check. A comment such as `// 90201` names the errors on its line.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { checkout } from "../../support/project.js";

export const folder = join(checkout, "fixtures/types");
export const fixtureNames = readdirSync(folder).filter((name) => /(?<!\.d)\.(tsx?|js)$/.test(name));

/** The errors that a fixture should have, as `line: code`. */
export function expectedCodes(name) {
  return readFileSync(join(folder, name), "utf8")
    .split("\n")
    .flatMap((line, index) => {
      const codes = /\/\/ ([\d ]+)$/.exec(line)?.[1].split(" ") ?? [];
      return codes.map((code) => `${index + 1}: ${code}`);
    })
    .sort();
}

const parsed = new Map();

/** A new program of all the fixtures, with `edits` (file name to text) in place of their own text. */
export function fixtureProgram(edits = {}, changes = {}) {
  const config = join(folder, "tsconfig.json");
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(config, changes, ts.sys);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, settings) => {
    if (name in edits) return ts.createSourceFile(name, edits[name], settings);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, settings));
    return parsed.get(name);
  };
  return ts.createProgram(fileNames, options, host);
}
