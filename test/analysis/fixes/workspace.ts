// Projects on disk for the tests of edits, with the runtime's source installed as "trymark".
// In their files, «…» marks text that an edit must add, and ‹…› text that it must take away.
import { mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import ts from "typescript";
import { afterAll } from "vitest";
import { attach } from "../../../transformer/hosts/tsc/program.js";
import { checkout, writeFiles } from "../../support/project.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "trymark-edits-")));
afterAll(() => rmSync(root, { recursive: true, force: true }));
writeFiles(root, {
  "node_modules/trymark/package.json": {
    name: "trymark",
    type: "module",
    exports: { ".": "./runtime/index.ts", "./interop": "./runtime/interop.ts" },
  },
});
symlinkSync(join(checkout, "runtime"), join(root, "node_modules/trymark/runtime"));
for (const name of ["typescript", "neverthrow", "ts-results-es", "better-result"]) {
  symlinkSync(join(checkout, "node_modules", name), join(root, "node_modules", name));
}

export const before = (marked) => marked.replace(/«[^»]*»|[‹›]/g, "");
export const after = (marked) => marked.replace(/‹[^›]*›|[«»]/g, "");

export function tsconfig(options = {}, rest = {}) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    verbatimModuleSyntax: true,
    noUnusedLocals: true,
    types: [],
    skipLibCheck: true,
    ...options,
  };
  return { compilerOptions, ...rest };
}

/** A new project of `files`, as they are before the edits. Gives its folder. */
export function createProject(files) {
  const dir = mkdtempSync(join(root, "a project "));
  const all = { "package.json": { type: "module" }, "tsconfig.json": tsconfig(), ...files };
  for (const [name, content] of Object.entries(all)) {
    writeFiles(dir, { [name]: typeof content === "string" ? before(content) : content });
  }
  return dir;
}

const libraries = new Map();

/** A program of the project in `dir`, with the sources of the projects that it references. */
export function programIn(dir) {
  const config = ts.getParsedCommandLineOfConfigFile(join(dir, "tsconfig.json"), {}, ts.sys);
  const disk = ts.createCompilerHost(config.options);
  const getSourceFile = (name, settings) => {
    if (name.startsWith(root)) return disk.getSourceFile(name, settings);
    const key = name + settings.impliedNodeFormat;
    if (!libraries.has(key)) libraries.set(key, disk.getSourceFile(name, settings));
    return libraries.get(key);
  };
  return ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences,
    host: { ...disk, getSourceFile, useSourceOfProjectReferenceRedirect: () => true },
  });
}

/** What a build says of the project in `dir`, as `file:line code message`. */
export function buildErrors(dir) {
  const program = programIn(dir);
  attach(ts, program, {});
  return program
    .getRootFileNames()
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(({ file, start, code, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      const message = ts.flattenDiagnosticMessageText(messageText, " ");
      return `${relative(dir, file.fileName)}:${line + 1} ${code} ${message}`;
    });
}
