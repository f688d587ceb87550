import type { TSESLint } from "@typescript-eslint/utils";
import { runJobs, type AnyRule } from "../../analysis/rules/rule.js";
import { placed } from "../edits/placed.js";
import { createRule } from "./create-rule.js";

/** The ESLint form of a rule that the compilers and the editors run too. */
export function fromAnalysis(
  rule: AnyRule,
): TSESLint.RuleModule<string, [object?], { requiresTypeChecking: true }> {
  const { name, description, messages, hasSuggestions, options: properties, defaults } = rule;
  const hasOptions = Object.keys(properties).length > 0;
  return createRule<string, [object?]>({
    name,
    meta: {
      type: "problem",
      docs: { description },
      ...(hasSuggestions && { hasSuggestions }),
      messages,
      schema: hasOptions ? [{ type: "object", additionalProperties: false, properties }] : [],
      ...(hasOptions && { defaultOptions: [defaults] }),
    },
    create: (context, file) => ({
      // By then other rules have marked the variables that a template reads.
      "Program:exit"() {
        const reports = runJobs([{ rule, file, options: context.options[0] ?? defaults }]).flat();
        for (const { node, messageId, data, suggest } of reports) {
          if (!file.isWrittenCode(node)) continue;
          const loc = file.locationOf(node);
          const suggestions = suggest?.().map(({ edits, ...message }) => ({
            ...message,
            fix: () => edits.map((edit) => placed(file, edit)),
          }));
          context.report({ loc, messageId, data, suggest: suggestions });
        }
      },
    }),
  });
}
