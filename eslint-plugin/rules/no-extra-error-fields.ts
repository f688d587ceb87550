import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { errorMakerAt } from "../queries/defined-errors.js";
import { expectedTypeOf, membersOf, seesVariants, signaturesOf } from "../queries/result-types.js";
import { isStoredValue } from "../queries/syntax.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const messages = {
  extra:
    "The error copies every property of this object, so {{names}} would reach logs and the wire too. Give it only its fields.",
  inherited:
    "The error copies no getter or method of a class, so {{names}} would be undefined. Give it a plain object of its fields.",
  pickFields: "Give it only its fields.",
};

/** What every error has of its own, and does not copy. */
const notCopied = new Set(["trymark", "name", "kind", "message", "stack", "toJSON", "toString"]);

export default createRule<keyof typeof messages>({
  name: "no-extra-error-fields",
  meta: {
    type: "problem",
    docs: { description: "Disallow giving a defined error an object with more than its fields" },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const { ts, checker, sourceCode } = file;

    /** The fields that `node` takes, if it makes a defined error that has some. */
    function fieldsTakenBy(node: TSESTree.Node): ts.Type | undefined {
      const parameter = errorMakerAt(file, node)?.parameters[0];
      return parameter?.name === "fields" ? checker.getTypeOfSymbol(parameter) : undefined;
    }

    /** A class keeps these on its prototype, where `for…in` does not find them. */
    function isOnPrototype({ flags, declarations = [] }: ts.Symbol): boolean {
      const { Accessor, Method } = ts.SymbolFlags;
      return (
        !!(flags & (Accessor | Method)) && declarations.some((each) => ts.isClassLike(each.parent))
      );
    }

    function check(
      node: TSESTree.Node,
      given: ts.Type,
      fields: ts.Type,
      isArgument: boolean,
    ): void {
      const wanted = new Set(
        membersOf(file, fields).flatMap((each) => each.getProperties().map(({ name }) => name)),
      );
      const properties = membersOf(file, given)
        .flatMap((each) => each.getProperties())
        .filter(({ name }) => !notCopied.has(name) && !/^(__@|#)/.test(name));
      const extra = properties.filter((each) => !wanted.has(each.name) && !isOnPrototype(each));
      // The cause is read, not copied.
      const inherited = properties.filter(
        (each) => wanted.has(each.name) && each.name !== "cause" && isOnPrototype(each),
      );
      const names = [...new Set((extra[0] ? extra : inherited).map(({ name }) => `\`${name}\``))];
      if (names.length === 0) return;
      const fix = isArgument && pickFields(node, given, fields);
      context.report({
        node,
        messageId: extra[0] ? "extra" : "inherited",
        data: { names: names.slice(0, 3).join(", ") + (names[3] ? " and more" : "") },
        suggest: fix ? [{ messageId: "pickFields", fix }] : [],
      });
    }

    /** `account` → `{ id: account.id }` */
    function pickFields(
      node: TSESTree.Node,
      given: ts.Type,
      fields: ts.Type,
    ): TSESLint.ReportFixFunction | undefined {
      const isName = node.type === Syntax.Identifier || node.type === Syntax.MemberExpression;
      if (!isName || !isStoredValue(node) || given.isUnion() || fields.isUnion()) return undefined;
      const picked = fields.getProperties().flatMap(({ name }) => given.getProperty(name) ?? []);
      const isExact = file.program.getCompilerOptions().exactOptionalPropertyTypes;
      const canPick = ({ name, flags }: ts.Symbol) =>
        /^[a-z_$][\w$]*$/i.test(name) && !(isExact && flags & ts.SymbolFlags.Optional);
      if (!picked.every(canPick)) return undefined;
      const entries = picked.map(({ name }) => `${name}: ${sourceCode.getText(node)}.${name}`);
      return (fixer) => fixer.replaceText(node, entries[0] ? `{ ${entries.join(", ")} }` : "{}");
    }

    /** `users.map(UserError.Banned)` and `try$(result, UserError.Banned)` */
    function checkPassed(node: TSESTree.Node): void {
      if (node.type !== Syntax.MemberExpression && node.type !== Syntax.Identifier) return;
      const fields = fieldsTakenBy(node);
      const expected = fields && expectedTypeOf(file, node);
      const parameter = expected && signaturesOf(file, expected)[0]?.parameters[0];
      if (parameter) check(node, checker.getTypeOfSymbol(parameter), fields, false);
    }

    return {
      CallExpression({ callee, arguments: all }) {
        all.forEach(checkPassed);
        const [argument, other] = all;
        if (!argument || other || argument.type === Syntax.SpreadElement) return;
        // The compiler checks the properties of a literal, but not those that it spreads.
        const isChecked =
          argument.type === Syntax.ObjectExpression &&
          argument.properties.every(({ type }) => type === Syntax.Property);
        const fields = !isChecked && fieldsTakenBy(callee);
        if (fields) check(argument, file.typeOf(argument), fields, true);
      },
    };
  },
});
