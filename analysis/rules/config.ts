// `rules` and `resultTypes` in our entry of a tsconfig.json, which take what ESLint's config takes.
import { fitsSchema, isRecord, type Schema } from "../schema.js";
import { isSpecifier, type TypeSpecifier } from "../types/specifiers.js";
import { recommendedRules } from "./recommended.js";
import type { AnyRule } from "./rule.js";

export type Severity = "warn" | "error";

export interface ConfiguredRule {
  readonly rule: AnyRule;
  readonly severity: Severity;
  /** With its defaults. */
  readonly options: object;
}

export interface RuleConfig {
  /** Those that are on. */
  readonly rules: readonly ConfiguredRule[];
  readonly resultTypes: readonly TypeSpecifier[];
  /** Whether the entry has `rules`. Only then do builds and editors run them. */
  readonly isAskedFor: boolean;
}

export class RuleConfigError extends Error {
  /** `key` is the name in the file that is wrong, or whose value is. */
  constructor(
    readonly key: string,
    message: string,
  ) {
    super(message);
  }
}

const severities = new Map<unknown, Severity | "off">(
  (["off", "warn", "error"] as const).flatMap((name, level) => [
    [name, name],
    [level, name],
  ]),
);

/** Reads `compilerOptions.plugins`, where the editor and the transformer may have an entry each. */
export function readRuleConfig(plugins: unknown): RuleConfig {
  const entries = (Array.isArray(plugins) ? plugins : [])
    .filter(isRecord)
    .filter((it) => it.name === "trymark/editor" || it.transform === "trymark/transformer");
  const [rules, resultTypes = []] = ["rules", "resultTypes"].map((key) => {
    const [first, ...others] = entries.filter((entry) => key in entry).map((entry) => entry[key]);
    if (others.every((other) => JSON.stringify(other) === JSON.stringify(first))) return first;
    throw new RuleConfigError(key, `Two entries of trymark have different "${key}". Keep one.`);
  });
  return {
    rules: readRules(rules === undefined ? {} : rules),
    resultTypes: readResultTypes(resultTypes),
    isAskedFor: rules !== undefined,
  };
}

function readRules(given: unknown): ConfiguredRule[] {
  if (!isRecord(given)) {
    throw new RuleConfigError(
      "rules",
      '"rules" must be an object, such as { "no-unwrap": "warn" }.',
    );
  }
  const settings = new Map<AnyRule, ConfiguredRule[]>();
  for (const [key, setting] of Object.entries(given)) {
    const name = key.replace(/^trymark\//, "");
    const rule = recommendedRules.find((each) => each.name === name);
    if (rule) settings.set(rule, readRule(rule, key, setting));
    else if (name !== "valid-try") throw unknownRule(key);
    else if (severities.get([setting].flat()[0]) !== "error") {
      throw new RuleConfigError(
        key,
        `"${key}" is the check of try$ itself, which is always an error.`,
      );
    }
  }
  return recommendedRules.flatMap(
    (rule) => settings.get(rule) ?? readRule(rule, rule.name, "error"),
  );
}

function unknownRule(key: string): RuleConfigError {
  const names = recommendedRules.map(({ name }) => name).join(", ");
  return new RuleConfigError(
    key,
    `The compiler has no rule "${key}". It has ${names}.\n  The rules on style run only in ESLint.`,
  );
}

/** Empty if the rule is off. */
function readRule(rule: AnyRule, key: string, setting: unknown): ConfiguredRule[] {
  const parts: readonly unknown[] = Array.isArray(setting) ? setting : [setting];
  const [level, options = {}] = parts;
  const severity = severities.get(level);
  if (!severity || !isRecord(options) || parts.length > 2) {
    throw new RuleConfigError(
      key,
      `"${key}" takes "off", "warn" or "error", or one of those and its options: ["error", { … }]. ` +
        `It has ${JSON.stringify(setting)}.`,
    );
  }
  for (const [name, value] of Object.entries(options)) {
    const schema = Object.hasOwn(rule.options, name) ? rule.options[name] : undefined;
    if (!schema) {
      const known = Object.keys(rule.options).join(", ") || "none";
      throw new RuleConfigError(name, `"${key}" has no option "${name}". It has ${known}.`);
    }
    if (!fitsSchema(value, schema)) {
      const wrong = `"${name}" of "${key}" must be ${describe(schema)}, not ${JSON.stringify(value)}.`;
      throw new RuleConfigError(name, wrong);
    }
  }
  return severity === "off" ? [] : [{ rule, severity, options: { ...rule.defaults, ...options } }];
}

function describe(schema: Schema): string {
  if (!("items" in schema)) return "true or false";
  return "oneOf" in schema.items
    ? "a list of type specifiers"
    : "a list of strings that are not empty";
}

function readResultTypes(given: unknown): TypeSpecifier[] {
  if (Array.isArray(given) && given.every(isSpecifier)) return given;
  throw new RuleConfigError(
    "resultTypes",
    `"resultTypes" must be a list of type specifiers, not ${JSON.stringify(given)}.\n` +
      '  For example: [{ "from": "package", "package": "neverthrow", "name": ["Result", "ResultAsync"] }]',
  );
}
