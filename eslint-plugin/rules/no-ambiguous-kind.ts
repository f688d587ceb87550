import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { bare, keyNodeOf, keyOf, valueOf } from "../../analysis/rules/queries/syntax.js";
import { contains } from "../../analysis/syntax/tree.js";
import { exportNamedBy } from "../queries/declarations.js";
import { awaited, errorTypesOf, possibleTypesOf, seesVariants } from "../queries/result-types.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const messages = {
  ambiguous:
    "This arm takes {{errors}} alike, as only `kind` chooses an arm. Test the error's `name` in it, or rename one of the variants.",
};

export default createRule<keyof typeof messages>({
  name: "no-ambiguous-kind",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow one arm of `matchKind` or `catchKind` for two families of errors",
    },
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const { ts, types } = file;

    function literalAt(error: ts.Type, key: string): unknown {
      const type = types.property(error, key);
      return type && types.literal(type);
    }

    /** The errors that a call chooses among, if it is one of `matchKind` or `catchKind`. */
    function errorsOf(callee: TSESTree.Node, subject: TSESTree.Node): readonly ts.Type[] {
      const name = exportNamedBy(file, callee);
      if (name === "matchKind") return [file.typeOf(subject)];
      return name === "catchKind" ? errorTypesOf(file, awaited(file, file.typeOf(subject))) : [];
    }

    function tellsFamiliesApart(arm: ts.ObjectLiteralElementLike): boolean {
      // An arm may only name its function.
      const [signature] = types.signatures(types.typeAt(valueOf(ts, arm)));
      return contains(
        ts,
        signature?.place?.node() ?? arm,
        (node) =>
          node.kind === ts.SyntaxKind.InstanceOfKeyword ||
          ((ts.isPropertyAccessExpression(node) || ts.isBindingElement(node)) &&
            keyOf(ts, node) === "name"),
      );
    }

    return {
      CallExpression({ callee, arguments: [subject, given] }) {
        if (!subject || !given || given.type === Syntax.SpreadElement) return;
        const arms = bare(ts, file.tsNode(given));
        if (!ts.isObjectLiteralExpression(arms)) return;
        const errors = errorsOf(callee, subject).flatMap((type) => possibleTypesOf(file, type));
        for (const arm of errors.length > 1 ? arms.properties : []) {
          const kind = keyOf(ts, arm);
          const families = new Set(
            errors
              .filter((error) => kind !== undefined && literalAt(error, "kind") === kind)
              .map((error) => literalAt(error, "name"))
              .filter((name) => typeof name === "string"),
          );
          if (families.size < 2 || tellsFamiliesApart(arm)) continue;
          const names = [...families].sort().map((family) => `${family}.${kind}`);
          context.report({
            loc: file.locationOf(keyNodeOf(ts, arm)),
            messageId: "ambiguous",
            data: { errors: names.join(" and ") },
          });
        }
      },
    };
  },
});
