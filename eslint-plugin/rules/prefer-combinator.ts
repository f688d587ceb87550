import { andThenThatWraps, mapThenFlatten } from "../combinators/chains.js";
import { eagerArgument, lazyForms } from "../combinators/eager-arguments.js";
import type { Finding } from "../combinators/finding.js";
import { matchWithShorterForm } from "../combinators/matches.js";
import { seesVariants, familyOfReceiver, type Family } from "../queries/result-types.js";
import { asMethodCall, type MethodCall } from "../queries/syntax.js";
import { createRule } from "../setup/create-rule.js";
import type { TypedFile } from "../setup/typed-file.js";

const messages = {
  mapFlatten: "map and then flatten is what andThen does in one step. Use andThen.",
  onlyWraps: "This callback cannot fail: it only wraps its value. Use map.",
  plainMatch: "This match does no more than {{better}}. Use {{better}}.",
  eager: "This argument is worked out even when it is not needed. Use {{better}}(() => …).",
  rewrite: "Rewrite it with {{better}}.",
};

type Finder = (file: TypedFile, method: MethodCall, family: Family) => Finding | undefined;

const finders = new Map<string, Finder>([
  ["flatten", mapThenFlatten],
  ["andThen", andThenThatWraps],
  ["match", matchWithShorterForm],
  ...[...lazyForms.keys()].map((name) => [name, eagerArgument] as const),
]);

export default createRule<keyof typeof messages>({
  name: "prefer-combinator",
  meta: {
    type: "suggestion",
    docs: {
      description:
        "Require the method that says it shortest, and its lazy form for a costly argument",
    },
    fixable: "code",
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    return {
      CallExpression(node) {
        const method = asMethodCall(node);
        const finder = method && finders.get(method.name);
        const family = finder && familyOfReceiver(file, method.receiver);
        const finding = family && finder(file, method, family);
        if (!finding) return;
        const { problem, better, fix, isExact } = finding;
        context.report({
          node: method.member.property,
          messageId: problem,
          data: { better },
          fix: isExact ? fix : null,
          suggest: fix && !isExact ? [{ messageId: "rewrite", data: { better }, fix }] : [],
        });
      },
    };
  },
});
