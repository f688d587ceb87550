// A Babel transformer for Metro, which lowers `try$` and leaves the rest to Expo's or React Native's.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { SourceMap } from "../../../analysis/compiler/print.js";
import { lowerSource } from "../../source/lower-source.js";
import {
  buildStamp,
  readFlags,
  settingsFromEnvironment,
  type Options,
} from "../../source/options.js";
import { SCRIPT } from "../../source/source-files.js";
import { checkCompiled } from "../bundlers/leftovers.js";

/** What we read of Metro's arguments. */
interface File {
  /** Relative to `projectRoot`. */
  readonly filename: string;
  readonly src: string;
  readonly options: { readonly projectRoot: string };
  readonly plugins?: readonly unknown[];
}

interface Transformer {
  transform(this: void, file: File): unknown;
  getCacheKey?(this: void, project?: { readonly projectRoot?: string }): string;
}

/** Puts trymark in front of another Babel transformer for Metro. */
export function createTransformer(next: Transformer, options?: Options): Required<Transformer> {
  if (typeof next?.transform !== "function") {
    throw new TypeError("createTransformer takes a Metro transformer: an object with `transform`.");
  }
  const flags = readFlags(options);
  return {
    transform(file) {
      const root = file.options.projectRoot;
      const path = resolve(root, file.filename);
      const lowered = SCRIPT.test(path) && lowerSource(file.src, path, { ...flags, root });
      if (!lowered) {
        checkCompiled(file.src, path, root);
        return next.transform(file);
      }
      const plugins = [originalLocations(lowered.map), ...(file.plugins ?? [])];
      return next.transform({ ...file, src: lowered.code, plugins });
    },
    getCacheKey: (project) => `${next.getCacheKey?.(project) ?? ""}${buildStamp(flags)}`,
  };
}

// With these two, the module itself is the transformer. Metro loads it by its path, in each worker,
// so its options come from the environment.
export function transform(file: File): unknown {
  return withStandard(file.options.projectRoot).transform(file);
}

export function getCacheKey(project?: { readonly projectRoot?: string }): string {
  return withStandard(project?.projectRoot ?? process.cwd()).getCacheKey(project);
}

let standard: Required<Transformer> | undefined;

function withStandard(root: string): Required<Transformer> {
  if (standard) return standard;
  const flags = Object.entries(settingsFromEnvironment()).filter(([name]) => name !== "root");
  return (standard = createTransformer(standardTransformer(root), Object.fromEntries(flags)));
}

/** Expo's transformer does more than React Native's, such as writing in the EXPO_PUBLIC_ variables. */
const STANDARD_TRANSFORMERS = [
  ["expo/metro-config", "@expo/metro-config/babel-transformer"],
  ["@react-native/metro-config", "@react-native/metro-babel-transformer"],
] as const;

function standardTransformer(root: string): Transformer {
  const load = createRequire(join(root, "package.json"));
  for (const [config, transformer] of STANDARD_TRANSFORMERS) {
    let path: string;
    try {
      path = load.resolve(config);
    } catch {
      continue;
    }
    // The project does not depend on it directly, so under pnpm only the config can find it.
    return createRequire(path)(transformer) as Transformer;
  }
  throw new Error(
    "trymark/metro did not find expo or @react-native/metro-config in the project.\n" +
      "  Install one, or pass another transformer to createTransformer: see node_modules/trymark/docs/setup/frameworks.md",
  );
}

interface Position {
  readonly line: number;
  readonly column: number;
}

interface BabelNode {
  loc?: { readonly start: Position; readonly end: Position } | null;
}

interface Babel {
  readonly types: { traverseFast(root: BabelNode, enter: (node: BabelNode) => void): void };
}

/**
 * Metro takes no source map from a transformer: it makes one from the locations in the syntax tree.
 * This Babel plugin moves those back to the source, before any other plugin reads them.
 */
function originalLocations(map: SourceMap): (babel: Babel) => object {
  const trace = new TraceMap(map);
  const original = (position: Position): Position | undefined => {
    const found = originalPositionFor(trace, position);
    return found.line === null ? undefined : { line: found.line, column: found.column };
  };
  return ({ types }) => ({
    visitor: {},
    pre({ ast }: { ast: BabelNode }) {
      // A node that the lowering made has no place of its own, and takes that of the one before.
      let start: Position = { line: 1, column: 0 };
      types.traverseFast(ast, (node) => {
        if (!node.loc) return;
        start = original(node.loc.start) ?? start;
        node.loc = { ...node.loc, start, end: original(node.loc.end) ?? start };
      });
    },
  });
}
