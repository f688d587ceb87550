import type ts from "typescript";
import { exportedFunctions } from "../queries/exported-functions.js";
import { awaited, seesVariants, errorTypesOf, isGeneric } from "../queries/result-types.js";
import { createRule } from "../setup/create-rule.js";

const messages = {
  vague:
    "`{{name}}` is exported, and its error type is {{type}}, so callers cannot tell its failures apart. Give each failure a type with a literal `kind`.",
};

export default createRule<keyof typeof messages>({
  name: "no-vague-error-type",
  meta: {
    type: "suggestion",
    docs: {
      description:
        "Disallow `any`, `unknown` and `string` as the error type of an exported function",
    },
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const { ts, checker, types } = file;
    const vague = [checker.getAnyType(), checker.getUnknownType(), checker.getStringType()];

    return {
      Program() {
        const reported = new Set<ts.Node>();
        for (const { name, signature } of exportedFunctions(file)) {
          const error = types
            .members(awaited(file, signature.getReturnType()))
            // The caller chooses an `R extends Result<unknown, unknown>`, and knows its error.
            .filter((member) => !isGeneric(file, member))
            .flatMap((member) => errorTypesOf(file, member))
            .flatMap((each) => types.members(each))
            .find((type) => vague.includes(type));
          const { declaration } = signature;
          const isHere = declaration?.getSourceFile() === file.sourceFile;
          const node = (isHere && !ts.isJSDocSignature(declaration) && declaration.type) || name;
          if (!error || reported.has(node)) continue;
          reported.add(node);
          context.report({
            loc: file.locationOf(node),
            messageId: "vague",
            data: {
              name: ts.isPropertyName(name) ? name.getText() : "default",
              type: checker.typeToString(error),
            },
          });
        }
      },
    };
  },
});
