// Wraps a Next config: `export default withTrymark({ … })`.
import { buildStamp, readFlags, type Flags, type Options } from "../../source/options.js";
import { loaderPath, webpackPlugin } from "../bundlers/webpack-plugin.js";

interface WebpackConfig {
  plugins?: object[];
}

/** What we read of a Next config. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: object };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

/** A key of `turbopack.rules` that matches every script, and that no one else would write. */
const SCRIPTS = "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,trymark}";

const WEBPACK_IGNORED =
  "warning: this build uses Turbopack, which ignores the `webpack` in your Next config.\n" +
  "  Pass --webpack to use it, or --turbopack to silence this.";

/**
 * Compiles `try$` in Next, under Turbopack and under webpack. `config` is an object, a function that
 * gives one, or a promise, and so is what comes back.
 */
export default function withTrymark<Config extends object = object>(
  config?: Config,
  options?: Options,
): Config {
  // `wrap` keeps the kind of config, and adds only keys that Next's own type has.
  return wrap(config ?? {}, readFlags(options)) as Config;
}

function wrap(config: unknown, flags: Flags): unknown {
  if (typeof config === "function") {
    return (...args: unknown[]) => wrap(Reflect.apply(config, undefined, args), flags);
  }
  if (typeof config !== "object" || config === null) {
    throw new TypeError(`trymark/next takes a Next config, not ${String(config)}.`);
  }
  if ("then" in config) return Promise.resolve<unknown>(config).then((it) => wrap(it, flags));
  return extend(config, flags);
}

function extend(config: NextConfig, flags: Flags): NextConfig {
  const { turbopack, webpack } = config;
  // Next stops for this, but not once we have added `turbopack`.
  if (webpack && !turbopack && process.env.TURBOPACK === "auto") console.warn(WEBPACK_IGNORED);
  const rule = {
    condition: { content: /\btry\$/ },
    loaders: [{ loader: loaderPath(), options: { ...flags, stamp: buildStamp(flags) } }],
  };
  return {
    ...config,
    // Rules run in order, and ours has to see the source.
    turbopack: { ...turbopack, rules: { [SCRIPTS]: rule, ...turbopack?.rules } },
    webpack(given, context) {
      const own = webpack ? webpack.call(this, given, context) : given;
      (own.plugins ??= []).push(webpackPlugin(flags));
      return own;
    },
  };
}
