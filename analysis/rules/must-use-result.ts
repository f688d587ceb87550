import type { CheckedFile } from "../types/checked-file.js";
import { ours, seesText, seesVariants } from "../types/results.js";
import { specifierSchema, type TypeSpecifier } from "../types/specifiers.js";
import { DropSites } from "./must-use/drop-sites.js";
import type { Drop, DropOptions } from "./must-use/drop.js";
import { MUST_USE_TAG } from "./must-use/must-use-tag.js";
import { mustUseTypes } from "./must-use/must-use-types.js";
import { exceptReadElsewhere } from "./must-use/read-elsewhere.js";
import { suggestionsFor } from "./must-use/suggestions.js";
import type { Report, Rule } from "./rule.js";

const messages = {
  dropped: "{{subject}} is dropped, so a failure would go unnoticed. {{advice}}",
  hidden: "{{method}}() only hides this Result: the Option is dropped too. {{advice}}",
  voided: "{{subject}} is discarded with `void`, which this project forbids. {{advice}}",
  ignoredByCaller: "{{subject}} is returned to a caller that ignores it. {{advice}}",
  lostInside: "{{subject}} is never looked at, so a failure would go unnoticed. {{advice}}",
  unawaited:
    "Nothing awaits the promise inside this value, so its rejection would go unhandled. {{advice}}",
  voidMember:
    "`{{member}}` is declared to return void, so its callers drop the {{name}} that it returns here. Put the {{name}} in that type, or handle it in the method.",
  overridden:
    "This jump out of `finally` discards the {{name}} that the `try` block returns, even a failure. Move it after the block.",
  unusedError: "This error is made and dropped, so nothing fails. Return it in an Err.",
  neverRead: "{{subject}} is stored, but never read. {{advice}}",
  overwritten: "{{subject}} is overwritten before it is read. {{advice}}",
  leftOut: "{{subject}} is left out of this pattern. Name it, and handle it.",
  propagate: "Return the failure with try$.",
  discard: "Discard it with `void`.",
};

interface Options extends DropOptions {
  readonly additionalTypes: readonly TypeSpecifier[];
}

export const mustUseResult: Rule<Options, Drop> = {
  name: "must-use-result",
  code: 90401,
  description: "Require every Result that can fail to be used",
  messages,
  hasSuggestions: true,
  options: {
    allowVoid: { description: "Whether `void` discards a Result on purpose.", type: "boolean" },
    trustUnknown: {
      description: "Whether a caller that takes `() => unknown` counts as using the value.",
      type: "boolean",
    },
    additionalTypes: {
      description: "Other types that must be used.",
      type: "array",
      items: specifierSchema,
    },
  },
  defaults: { allowVoid: true, trustUnknown: true, additionalTypes: [] },
  checksOf(file, options) {
    const { additionalTypes } = options;
    const mayLose =
      seesVariants(file) || additionalTypes.length > 0 || seesText(file, MUST_USE_TAG);
    return mayLose
      ? new DropSites(file, mustUseTypes(file, additionalTypes), options).checks()
      : [];
  },
  reportsOf: (file, options, drops) =>
    exceptReadElsewhere(file, drops).map((drop) => reportOf(file, options, drop)),
};

function reportOf(file: CheckedFile, { allowVoid, additionalTypes }: Options, drop: Drop): Report {
  const { node, reason, loss, rewrite } = drop;
  const isHidden = reason === "dropped" && loss.hiddenBy;
  return {
    node,
    messageId: loss.isPromise ? "unawaited" : isHidden ? "hidden" : reason,
    data: {
      subject: loss.nested ? `The ${loss.name} in this value` : `This ${loss.name}`,
      name: loss.name,
      advice: drop.advice ?? adviceFor(drop, allowVoid),
      method: loss.hiddenBy,
      member: drop.member,
    },
    suggest: () =>
      rewrite && !loss.isPromise
        ? suggestionsFor(file, mustUseTypes(file, additionalTypes), rewrite, allowVoid)
        : [],
  };
}

function adviceFor({ reason, loss }: Drop, allowVoid: boolean): string {
  if (loss.isPromise) return "Await it, or make the Result from the awaited value.";
  if (reason === "ignoredByCaller") return "Handle it in the callback, or write a loop.";
  const propagate = loss.library === ours ? "return the failure with try$" : "return it";
  const other = loss.name === "Option" ? "Test it, or make None an Err with okOr" : "Use it";
  const use = loss.library ? `Handle it, or ${propagate}` : other;
  return allowVoid ? `${use}; \`void\` discards it on purpose.` : `${use}.`;
}
