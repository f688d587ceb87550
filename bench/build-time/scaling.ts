// Compiles in this process, so that the time to start a compiler hides no growth.
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { tsconfig, type Files } from "./projects.js";
import { writeProject } from "./workspace.js";

const declarations = new Map<string, ts.SourceFile | undefined>();

/** Gives a function that checks and emits `files` with the plugin, and gives the seconds it took. */
export function compilation(workspace: string, files: Files): () => number {
  const trymark = createRequire(join(workspace, "package.json"))("trymark/transformer").default;
  const dir = writeProject(workspace, { ...files, "tsconfig.json": tsconfig(false) });
  const { config } = ts.readConfigFile(join(dir, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, dir);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, settings) => {
    if (!name.endsWith(".d.ts")) return getSourceFile(name, settings);
    if (!declarations.has(name)) declarations.set(name, getSourceFile(name, settings));
    return declarations.get(name);
  };

  return () => {
    const start = performance.now();
    const program: ts.Program = trymark(
      ts.createProgram(fileNames, options, host),
      host,
      {},
      { ts },
    );
    const errors = program.getSemanticDiagnostics();
    if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
    program.emit(undefined, (name, text) => {
      if (text.includes("try$(")) throw new Error(`${name} still has a marker.`);
    });
    return (performance.now() - start) / 1000;
  };
}
