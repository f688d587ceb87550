import { DeadStores } from "../must-use/dead-stores.js";
import { DropSites } from "../must-use/drop-sites.js";
import { exceptReadElsewhere } from "../must-use/read-elsewhere.js";
import { mustUseTag, MustUseTypes } from "../must-use/must-use-types.js";
import { suggestionsFor } from "../must-use/suggestions.js";
import { seesVariants } from "../queries/result-types.js";
import { createRule } from "../setup/create-rule.js";
import { specifierSchema, type TypeSpecifier } from "../setup/specifiers.js";

const messages = {
  dropped: "{{subject}} is dropped, so a failure would go unnoticed. {{advice}}",
  hidden: "{{method}}() only hides this Result: the Option is dropped too. {{advice}}",
  voided: "{{subject}} is discarded with `void`, which this project forbids. {{advice}}",
  ignoredByCaller:
    "{{subject}} is returned to a caller that ignores it. Handle it in the callback, or write a loop.",
  neverRead: "{{subject}} is stored, but never read. {{advice}}",
  overwritten: "{{subject}} is overwritten before it is read. {{advice}}",
  leftOut: "{{subject}} is left out of this pattern. Name it, and handle it.",
  propagate: "Return the failure with try$.",
  discard: "Discard it with `void`.",
};

type Options = [{ allowVoid: boolean; additionalTypes: TypeSpecifier[] }];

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
          additionalTypes: {
            description: "Other types that must be used.",
            type: "array",
            items: specifierSchema,
          },
        },
      },
    ],
    defaultOptions: [{ allowVoid: true, additionalTypes: [] }],
  },
  create(context, file) {
    const [{ allowVoid, additionalTypes }] = context.options;
    if (additionalTypes.length === 0 && !seesVariants(file) && !mustUseTag.reaches(file)) {
      return {};
    }
    const sites = new DropSites(file, new MustUseTypes(file, additionalTypes));
    const stores = new DeadStores(file);

    function finish(): void {
      for (const store of stores.find()) sites.stored(store);
      for (const { node, reason, loss, rewrite } of exceptReadElsewhere(file, sites.drops)) {
        const use =
          loss.name === "Result" ? "Handle it, or return the failure with try$" : "Use it";
        context.report({
          node,
          messageId: reason === "dropped" && loss.hiddenBy ? "hidden" : reason,
          data: {
            subject: loss.nested ? `The ${loss.name} in this value` : `This ${loss.name}`,
            advice: allowVoid ? `${use}; \`void\` discards it on purpose.` : `${use}.`,
            method: loss.hiddenBy,
          },
          suggest: rewrite && suggestionsFor(file, rewrite, allowVoid),
        });
      }
    }

    return { ...sites.listeners(allowVoid), ...stores.listeners(), "Program:exit": finish };
  },
});
