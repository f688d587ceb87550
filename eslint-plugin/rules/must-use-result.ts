import { DeadStores } from "../must-use/dead-stores.js";
import { DropSites } from "../must-use/drop-sites.js";
import type { Drop, Policy } from "../must-use/drop.js";
import { exceptReadElsewhere } from "../must-use/read-elsewhere.js";
import { mustUseTag, MustUseTypes } from "../must-use/must-use-types.js";
import { suggestionsFor } from "../must-use/suggestions.js";
import { ours, seesVariants } from "../queries/result-types.js";
import { createRule } from "../setup/create-rule.js";
import { projectRoot } from "../setup/project-root.js";
import { specifierSchema, withRootedPath, type TypeSpecifier } from "../setup/specifiers.js";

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

type Options = [Policy & { additionalTypes: TypeSpecifier[] }];

export default createRule<keyof typeof messages, Options>({
  name: "must-use-result",
  meta: {
    type: "problem",
    docs: { description: "Require every Result that can fail to be used" },
    hasSuggestions: true,
    messages,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowVoid: {
            description: "Whether `void` discards a Result on purpose.",
            type: "boolean",
          },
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
      },
    ],
    defaultOptions: [{ allowVoid: true, trustUnknown: true, additionalTypes: [] }],
  },
  create(context, file) {
    const [{ allowVoid, additionalTypes }] = context.options;
    if (additionalTypes.length === 0 && !seesVariants(file) && !mustUseTag.reaches(file)) {
      return {};
    }
    const listed = additionalTypes.flatMap((each) =>
      withRootedPath(each, () => projectRoot(context)),
    );
    const types = new MustUseTypes(file, listed);
    const sites = new DropSites(file, types, context.options[0]);
    const stores = new DeadStores(file);

    function adviceFor({ reason, loss }: Drop): string {
      if (loss.isPromise) return "Await it, or make the Result from the awaited value.";
      if (reason === "ignoredByCaller") return "Handle it in the callback, or write a loop.";
      const propagate = loss.library === ours ? "return the failure with try$" : "return it";
      const use = loss.library ? `Handle it, or ${propagate}` : "Use it";
      return allowVoid ? `${use}; \`void\` discards it on purpose.` : `${use}.`;
    }

    function finish(): void {
      for (const store of stores.find()) sites.stored(store);
      for (const drop of exceptReadElsewhere(file, sites.drops)) {
        const { node, reason, loss, rewrite } = drop;
        const isHidden = reason === "dropped" && loss.hiddenBy;
        context.report({
          node,
          messageId: loss.isPromise ? "unawaited" : isHidden ? "hidden" : reason,
          data: {
            subject: loss.nested ? `The ${loss.name} in this value` : `This ${loss.name}`,
            name: loss.name,
            advice: drop.advice ?? adviceFor(drop),
            method: loss.hiddenBy,
            member: drop.member,
          },
          suggest:
            rewrite && !loss.isPromise ? suggestionsFor(file, types, rewrite, allowVoid) : [],
        });
      }
    }

    return { ...sites.listeners(), ...stores.listeners(), "Program:exit": finish };
  },
});
