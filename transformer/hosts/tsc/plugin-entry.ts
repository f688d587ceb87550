// Our entry in the `plugins` of a tsconfig.json.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { configFilesOf } from "../../../analysis/compiler/program.js";
import {
  readRuleConfig,
  RuleConfigError,
  type RuleConfig,
} from "../../../analysis/rules/config.js";
import { flagsFrom, type FlagName, type Flags, type Options } from "../../source/options.js";

/** What a tsconfig.json may set beside `"transform": "trymark/transformer"`. */
export type PluginOptions = Options;

/** Our options out of a plugin entry, which also holds those of ts-patch. */
export function readOptions(entry: Partial<Record<FlagName, unknown>> | undefined): Flags {
  return flagsFrom((name) => {
    const value = entry?.[name] ?? false;
    if (typeof value === "boolean") return value;
    throw new Error(
      `The option "${name}" of trymark/transformer must be true or false, not ${JSON.stringify(value)}.`,
    );
  });
}

/** Our options as the plugin entry of a project has them, with those of `forced` on regardless. */
export function projectOptions({ plugins }: ts.CompilerOptions, forced: Flags): Flags {
  const entries: readonly unknown[] = Array.isArray(plugins) ? plugins : [];
  const entry = entries.find(
    (it): it is object =>
      it instanceof Object && "transform" in it && it.transform === "trymark/transformer",
  );
  const own = readOptions(entry);
  return flagsFrom((name) => own[name] || forced[name]);
}

/** The rules as the plugin entry of a project has them. Throws, with the place, if it is wrong. */
export function ruleConfigOf(ts: Compiler, options: ts.CompilerOptions): RuleConfig {
  try {
    return readRuleConfig(options.plugins);
  } catch (error) {
    if (!(error instanceof RuleConfigError)) throw error;
    const [place] = configFilesOf(options).flatMap((path) => {
      const lines = ts.sys.readFile(path)?.split("\n") ?? [];
      const index = lines.findIndex((line) => line.includes(JSON.stringify(error.key)));
      return index < 0 ? [] : `${path}:${index + 1}: `;
    });
    throw new RuleConfigError(error.key, (place ?? "") + error.message);
  }
}

/** The rules that a build runs, if any. To tsc's builders a warning would be a failure, so none warns. */
export function rulesOfBuild(ts: Compiler, options: ts.CompilerOptions): RuleConfig | undefined {
  const config = ruleConfigOf(ts, options);
  const rules = config.rules.filter(({ severity }) => severity === "error");
  return config.isAskedFor && rules.length > 0 ? { ...config, rules } : undefined;
}
