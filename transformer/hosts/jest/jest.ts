// A Jest transformer: `transform: { "\\.[cm]?[jt]sx?$": "trymark/jest" }`. It strips types too.
import { createHash } from "node:crypto";
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { buildStamp, readFlags, type Options } from "../../source/options.js";
import { hoistMocks } from "./mocks-first.js";
import { hideMetadataBranches } from "./metadata.js";
import { decoded } from "../../source/encoding.js";
import { loadCompiler } from "../../../analysis/compiler/load-compiler.js";
import { emitOptions, transpile } from "../../source/transpile.js";

/** What we read of the options that Jest passes with each file. */
interface Call {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
}

interface Transformer {
  process(source: string, file: string, call: Call): { code: string; map: object };
  getCacheKey(source: string, file: string, call: Call): string;
}

function createTransformer(options?: Options): Transformer {
  const flags = readFlags(options);
  return {
    process(source, file, { config, supportsStaticESM }) {
      const transformers = (ts: Compiler): ts.CustomTransformers => ({
        // In an ES module nothing can run before the imports.
        before: supportsStaticESM ? [] : [hoistMocks(ts)],
        after: [hideMetadataBranches(ts)],
      });
      return transpile(
        decoded(source, file, config.rootDir),
        file,
        { ...flags, root: config.rootDir },
        { format: supportsStaticESM ? "module" : "commonjs", onlyRequire: true, transformers },
      );
    },
    getCacheKey(source, file, { config, configString, instrument, supportsStaticESM }) {
      const settings = { ...flags, root: config.rootDir };
      const ts = loadCompiler(settings.root);
      const ours = [buildStamp(settings), ts.version, emitOptions(ts, file, settings)];
      const inputs = [source, file, configString, instrument, supportsStaticESM, ours];
      return createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
    },
  };
}

export default { createTransformer };
