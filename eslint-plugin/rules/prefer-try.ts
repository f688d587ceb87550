import { fixesFor } from "../edits/batch.js";
import { isDisabledAt } from "../edits/comments.js";
import { guardAt, type Guard } from "../guards/guard.js";
import { propagationsIn } from "../guards/propagations.js";
import { safeTryAt, type SafeTry } from "../guards/safe-try.js";
import { seesVariants } from "../queries/result-types.js";
import { createRule } from "../setup/create-rule.js";

const messages = {
  guard: "This guard only returns the failure of `{{name}}`. Write it as try$.",
  safeTry: "This generator only hands failures on. Write each `yield*` as try$.",
  // No longer offered, as `Err(r.error)` is fixed like any other guard. Message ids are public.
  // eslint-disable-next-line eslint-plugin/no-unused-message-ids
  returnItself: "Write try$, which returns the Err itself in place of a copy.",
};

export default createRule<keyof typeof messages>({
  name: "prefer-try",
  meta: {
    type: "suggestion",
    docs: { description: "Require `try$` in place of a guard that only returns the failure" },
    fixable: "code",
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const guards: Guard[] = [];
    const safeTries: SafeTry[] = [];
    return {
      IfStatement(node) {
        const guard = guardAt(file, node);
        if (guard) guards.push(guard);
      },
      CallExpression(node) {
        const safeTry = safeTryAt(file, node);
        if (safeTry) safeTries.push(safeTry);
      },
      "Program:exit"() {
        const propagations = propagationsIn(file, guards, safeTries, (node) =>
          isDisabledAt(file, context.id, node),
        );
        const fixes = fixesFor(
          file,
          propagations.flatMap(({ rewrite }) => rewrite ?? []),
        );
        for (const { found, node, rewrite } of propagations) {
          const fix = rewrite && fixes.get(rewrite);
          if ("call" in found) context.report({ node, messageId: "safeTry", fix });
          else
            context.report({ node, messageId: "guard", data: { name: found.subject.name }, fix });
        }
      },
    };
  },
});
