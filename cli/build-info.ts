// tsc trusts its .tsbuildinfo file, though another tool may have written the output that it describes.
import { rmSync } from "node:fs";
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler/compiler.js";
import type { Project } from "./projects.js";

/**
 * Removes the build info of each project whose output may not be ours, so that it is built afresh.
 * Gives a system that marks the build info that it writes with `stamp`.
 */
export function guardBuildInfo(
  ts: Compiler,
  projects: readonly Project[],
  stamp: string,
): ts.System {
  const opening = `{"trymark":${JSON.stringify(stamp)},`;
  for (const { config, buildInfoPath } of projects) {
    const written =
      buildInfoPath === undefined ? undefined : ts.sys.getModifiedTime?.(buildInfoPath);
    if (!config || !buildInfoPath || !written) continue;
    const isNewer = (path: string): boolean =>
      (ts.sys.getModifiedTime?.(path) ?? written) > written;
    const isOurs =
      ts.sys.readFile(buildInfoPath)?.startsWith(opening) && !scriptsOf(ts, config).some(isNewer);
    if (!isOurs) rmSync(buildInfoPath);
  }

  const paths = new Set(projects.map(({ buildInfoPath }) => buildInfoPath));
  // tsc would note a failed write among the file's errors, and repeat it without trying again.
  const unwritten = new Set<string>();
  return {
    ...ts.sys,
    writeFile(path, text, bom) {
      const isStamped = paths.has(path) && [...unwritten].every((it) => it === path);
      unwritten.add(path);
      ts.sys.writeFile(path, isStamped ? opening + text.slice(1) : text, bom);
      unwritten.delete(path);
    },
  };
}

/** The JavaScript files that any build of a project may write. */
function scriptsOf(ts: Compiler, config: ts.ParsedCommandLine): readonly string[] {
  const { outFile } = config.options;
  if (outFile) return [outFile];
  const whole = { ...config, options: { ...config.options, emitDeclarationOnly: false } };
  return config.fileNames
    .flatMap((name) => ts.getOutputFileNames(whole, name, !ts.sys.useCaseSensitiveFileNames))
    .filter((name) => /\.[cm]?jsx?$/.test(name));
}
