// `bun --preload trymark/bun app.ts`: compiles `try$` as files are loaded. Bun does the rest.
import { readFileSync } from "node:fs";
import { settingsFromEnvironment } from "../../source/options.js";
import { loadParser } from "../../../analysis/compiler/load-compiler.js";
import { decoded } from "../../source/encoding.js";
import { lowerSource } from "../../source/lower-source.js";
import { onOriginalLines } from "./original-lines.js";
import { languageOf, SCRIPT } from "../../source/source-files.js";

type Load = (args: { path: string }) => { contents: string; loader: string } | undefined;

declare const Bun: {
  readonly version: string;
  readonly semver: { order(a: string, b: string): number };
  plugin(plugin: {
    name: string;
    setup(build: { onLoad(options: { filter: RegExp }, load: Load): void }): void;
  }): void;
};

if (!process.versions.bun) {
  throw new Error(
    "trymark/bun runs only in Bun.\n  In Node, write: node --import trymark/register",
  );
}

const settings = settingsFromEnvironment();

// Before 1.5 a plugin must supply every file that it matches, and cannot supply CommonJS.
const canDecline = Bun.semver.order(Bun.version, "1.5.0") >= 0;
const filter = canDecline ? SCRIPT : /\.(m?ts|[jt]sx)$/;

const load: Load = ({ path }) => {
  const source = decoded(readFileSync(path, "utf8"), path, settings.root);
  const lowered = lowerSource(source, path, settings);
  // Bun allows JSX in any JavaScript file.
  const loader = languageOf(path) === "js" ? "jsx" : languageOf(path);
  if (!lowered) return canDecline ? undefined : { contents: source, loader };
  // Bun ignores the source map of what a plugin gives it.
  return { contents: onOriginalLines(loadParser(), lowered, path), loader };
};

Bun.plugin({ name: "trymark", setup: (build) => build.onLoad({ filter }, load) });
