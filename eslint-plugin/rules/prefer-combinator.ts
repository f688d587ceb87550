import type { TSESTree } from "@typescript-eslint/utils";
import { andThenThatWraps, mapThenFlatten } from "../combinators/chains.js";
import { eagerArgument, lazyForms } from "../combinators/eager-arguments.js";
import type { Finding } from "../combinators/finding.js";
import { matchWithShorterForm, neverthrowMatch } from "../combinators/matches.js";
import { fixesFor, type Rewrite } from "../edits/batch.js";
import { commentsLostBy, isDisabledAt } from "../edits/comments.js";
import {
  familyOfReceiver,
  libraryOf,
  ours,
  receiverType,
  seesVariants,
  type Family,
} from "../queries/result-types.js";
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

const ourFinders = new Map<string, Finder>([
  ["flatten", mapThenFlatten],
  ["andThen", andThenThatWraps],
  ["match", matchWithShorterForm],
  ...[...lazyForms.keys()].map((name) => [name, eagerArgument] as const),
]);

/** By library and method. What the methods of any other library do is not known. */
const finders = new Map<string | undefined, ReadonlyMap<string, Finder>>([
  [ours, ourFinders],
  [
    "neverthrow",
    new Map<string, Finder>([
      ["andThen", andThenThatWraps],
      ["match", neverthrowMatch],
    ]),
  ],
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
  needsWholeChecker: true,
  create(context, file) {
    if (!seesVariants(file)) return {};
    const found: { node: TSESTree.Node; finding: Finding; rewrite: Rewrite | undefined }[] = [];
    return {
      CallExpression(call) {
        const method = asMethodCall(call);
        if (!method || !ourFinders.has(method.name)) return;
        const family = familyOfReceiver(file, method.receiver);
        const library = family && libraryOf(file, receiverType(file, method.receiver));
        const finding = family && finders.get(library)?.get(method.name)?.(file, method, family);
        if (!finding) return;
        const { edits } = finding;
        const node = method.member.property;
        const canEdit =
          edits &&
          edits.every((edit) => commentsLostBy(file, edit).length === 0) &&
          !isDisabledAt(file, context.id, node);
        found.push({ node, finding, rewrite: canEdit ? { edits, imports: [] } : undefined });
      },
      "Program:exit"() {
        const exact = found.flatMap(({ finding, rewrite }) => (finding.isExact && rewrite) || []);
        const fixes = fixesFor(file, exact);
        for (const { node, finding, rewrite } of found) {
          const data = { better: finding.better };
          const fix = rewrite && (finding.isExact ? fixes : fixesFor(file, [rewrite])).get(rewrite);
          context.report({
            node,
            messageId: finding.problem,
            data,
            fix: finding.isExact ? fix : null,
            suggest: fix && !finding.isExact ? [{ messageId: "rewrite", data, fix }] : [],
          });
        }
      },
    };
  },
});
