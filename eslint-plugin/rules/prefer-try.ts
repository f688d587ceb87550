import type { TSESTree } from "@typescript-eslint/utils";
import { fixesFor } from "../edits/batch.js";
import { isDisabledAt } from "../edits/comments.js";
import { guardAt, type Guard } from "../guards/guard.js";
import { isFixed, propagationsIn, type Left } from "../guards/propagations.js";
import { isReason, reasons } from "../guards/reasons.js";
import { safeTryAt, type SafeTry } from "../guards/safe-try.js";
import { seesVariants } from "../queries/result-types.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const messages = {
  guard: "This guard only returns the failure of `{{name}}`. Write it as try$.",
  safeTry: "This generator only hands failures on. Write each `yield*` as try$.",
  wrapBody: "Write try$ in an async function, inside new ResultAsync(…).",
  left: "This {{what}} stays, as {{reason}}.",
  unresolved:
    "This could be try$, but trymark cannot be imported from this file. " +
    "Add it to the dependencies of this package, and install it.",
  // No longer offered, as `Err(r.error)` is fixed like any other guard. Message ids are public.
  // eslint-disable-next-line eslint-plugin/no-unused-message-ids
  returnItself: "Write try$, which returns the Err itself in place of a copy.",
};

export default createRule<keyof typeof messages, [{ reportAll?: boolean }?]>({
  name: "prefer-try",
  meta: {
    type: "suggestion",
    docs: { description: "Require `try$` in place of a guard that only returns the failure" },
    fixable: "code",
    hasSuggestions: true,
    messages,
    schema: [
      {
        type: "object",
        properties: {
          reportAll: {
            type: "boolean",
            description: "Also report each guard and `safeTry` that stays, with the reason.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportAll: false }],
  },
  needsWholeChecker: true,
  create(context, file) {
    if (!seesVariants(file)) return {};
    const reportAll = context.options[0]?.reportAll;
    const guards: Guard[] = [];
    const safeTries: SafeTry[] = [];
    const unfit: Left[] = [];
    const isDisabled = (node: TSESTree.Node) => isDisabledAt(file, context.id, node);

    function reportLeft(left: Left[]): void {
      // One report is enough to say that the package is missing.
      const unresolved = left
        .toSorted((a, b) => a.node.range[0] - b.node.range[0])
        .find(({ node, reason }) => reason === "unresolved" && !isDisabled(node));
      for (const each of left) {
        const { node, reason } = each;
        const what = node.type === Syntax.IfStatement ? "guard" : "safeTry";
        if (each === unresolved) context.report({ node, messageId: "unresolved" });
        else if (reportAll) {
          context.report({ node, messageId: "left", data: { what, reason: reasons[reason] } });
        }
      }
    }

    return {
      IfStatement(node) {
        const guard = guardAt(file, node);
        if (isReason(guard)) unfit.push({ node, reason: guard });
        // On our own types, code with an `else` has always passed the rule.
        else if (guard && (guard.isForeign || !guard.rest || reportAll)) guards.push(guard);
      },
      CallExpression(node) {
        const safeTry = safeTryAt(file, node);
        if (isReason(safeTry)) unfit.push({ node: node.callee, reason: safeTry });
        else if (safeTry) safeTries.push(safeTry);
      },
      "Program:exit"() {
        const { found, left } = propagationsIn(file, guards, safeTries, isDisabled);
        const fixes = fixesFor(
          file,
          found.filter(isFixed).flatMap(({ rewrite }) => rewrite ?? []),
        );
        for (const { found: code, node, rewrite, isSuggestion } of found) {
          const fix = rewrite && (isSuggestion ? fixesFor(file, [rewrite]) : fixes).get(rewrite);
          if ("subject" in code) {
            context.report({ node, messageId: "guard", data: { name: code.subject.name }, fix });
          } else if (isSuggestion && fix) {
            context.report({
              node,
              messageId: "safeTry",
              suggest: [{ messageId: "wrapBody", fix }],
            });
          } else {
            context.report({ node, messageId: "safeTry", fix });
          }
        }
        reportLeft([...unfit, ...left]);
      },
    };
  },
});
