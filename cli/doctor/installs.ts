// What a package's tools, or the lines that we advise for them, would fail to load.
import { createRequire } from "node:module";
import { join } from "node:path";
import { findNative, installedCompiler } from "../../analysis/compiler/load-compiler.js";
import type { Tool } from "./tools.js";

export function installFaults(folder: string, tools: readonly Tool[]): string[] {
  const load = createRequire(join(folder, "package.json"));
  const loads = new Set(tools.flatMap((tool) => tool.loads ?? []));
  const native = findNative(folder);
  const isClassic = (): boolean =>
    /^(5\.9|6)\./.test((load("typescript") as { version: string }).version);
  const isAny = (): unknown =>
    native ? !native.version.startsWith("7.0.") : installedCompiler(folder);
  const alias = native?.name === "@typescript/native" ? "@typescript/native@npm:" : "";
  const needs: [isNeeded: boolean, what: string, install: string, works: () => unknown][] = [
    [tools.length > 0, "trymark", "trymark", (): unknown => load("trymark")],
    [loads.has("typescript"), "TypeScript 5.9 or 6", "-D typescript@6", isClassic],
    [loads.has("ts-patch"), "ts-patch", "-D ts-patch", (): unknown => load("ts-patch")],
    [loads.has("any"), "TypeScript 5.9, 6, or 7.1 and up", `-D ${alias}typescript@latest`, isAny],
  ];
  return needs.flatMap(([isNeeded, what, install, works]) => {
    let cause = "";
    try {
      if (!isNeeded || works()) return [];
    } catch (error) {
      cause = `: ${String(error).split("\n")[0]}`;
    }
    return `The package in ${folder} cannot load ${what}${cause}\n  Install it: npm install ${install}`;
  });
}
