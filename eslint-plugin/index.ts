import type { ESLint, Linter } from "eslint";
import mustUseResult from "./rules/must-use-result.js";
import noAmbiguousKind from "./rules/no-ambiguous-kind.js";
import noErrInTransaction from "./rules/no-err-in-transaction.js";
import noExtraErrorFields from "./rules/no-extra-error-fields.js";
import noLostError from "./rules/no-lost-error.js";
import noMisusedResult from "./rules/no-misused-result.js";
import noThrowInResultFunction from "./rules/no-throw-in-result-function.js";
import noUnsafeEarlyReturn from "./rules/no-unsafe-early-return.js";
import noUnwrap from "./rules/no-unwrap.js";
import noVagueErrorType from "./rules/no-vague-error-type.js";
import preferCombinator from "./rules/prefer-combinator.js";
import preferTry from "./rules/prefer-try.js";
import validTry from "./rules/valid-try.js";
import { ownPackage } from "./setup/own-package.js";
import { neverthrowSettings } from "./setup/settings.js";

interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  configs: {
    /** Reports code that is almost surely wrong. */
    recommended: Linter.Config;
    /** Adds the rules that keep error handling in one style. */
    strict: Linter.Config;
    /** Listed after one of those, makes its rules treat neverthrow's Results as they treat ours. */
    neverthrow: Linter.Config;
  };
}

const recommended = {
  "must-use-result": mustUseResult,
  "no-err-in-transaction": noErrInTransaction,
  "no-extra-error-fields": noExtraErrorFields,
  "no-misused-result": noMisusedResult,
  "no-unsafe-early-return": noUnsafeEarlyReturn,
  "no-unwrap": noUnwrap,
  "valid-try": validTry,
};

const strict = {
  ...recommended,
  "no-ambiguous-kind": noAmbiguousKind,
  "no-lost-error": noLostError,
  "no-throw-in-result-function": noThrowInResultFunction,
  "no-vague-error-type": noVagueErrorType,
  "prefer-combinator": preferCombinator,
  "prefer-try": preferTry,
};

const plugin: Plugin = {
  meta: { name: "trymark", version: ownPackage?.version ?? "", namespace: "trymark" },
  // typescript-eslint and ESLint each declare the type of a rule; the objects are the same.
  rules: strict as object as ESLint.Plugin["rules"],
  configs: {
    recommended: config("recommended", recommended),
    strict: config("strict", strict),
    neverthrow: { name: "trymark/neverthrow", settings: neverthrowSettings },
  },
};
// ESLint takes a plugin twice only if it is the same object each time.
for (const each of Object.values(plugin.configs)) each.plugins = { trymark: plugin };

function config(name: string, rules: object): Linter.Config {
  return {
    name: `trymark/${name}`,
    rules: Object.fromEntries(Object.keys(rules).map((rule) => [`trymark/${rule}`, "error"])),
  };
}

export default plugin;
