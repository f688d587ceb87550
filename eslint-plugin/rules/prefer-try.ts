import type { TSESLint } from "@typescript-eslint/utils";
import { MARKER } from "../../transformer/analysis/markers.js";
import { nameOfOurs } from "../edits/imports.js";
import { guardAt } from "../guards/guard.js";
import { rewriteGuard } from "../guards/rewrite.js";
import { keepsTypes } from "../guards/same-types.js";
import { seesVariants } from "../queries/result-types.js";
import { createRule } from "../setup/create-rule.js";

const messages = {
  guard: "This guard only returns the failure of `{{name}}`. Write it as try$.",
  returnItself: "Write try$, which returns the Err itself in place of a copy.",
};

export default createRule<keyof typeof messages>({
  name: "prefer-try",
  meta: {
    type: "suggestion",
    docs: { description: "Require `try$` in place of a guard that only returns the failure" },
    fixable: "code",
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    return {
      IfStatement(node) {
        const guard = guardAt(file, node);
        const marker = guard && keepsTypes(file, guard) && nameOfOurs(file, node, MARKER);
        const rewrite = marker && rewriteGuard(file, guard, marker.text);
        if (!rewrite) return;
        const fix: TSESLint.ReportFixFunction = (fixer) => [
          ...marker.addImport(fixer),
          ...rewrite.replacements.map(({ range, text }) => fixer.replaceTextRange(range, text)),
        ];
        const isCopy = guard.returns === "copy";
        context.report({
          node,
          messageId: "guard",
          data: { name: guard.subject.name },
          fix: rewrite.losesComments || isCopy ? null : fix,
          suggest: !rewrite.losesComments && isCopy ? [{ messageId: "returnItself", fix }] : [],
        });
      },
    };
  },
});
