import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { asArgument } from "../edits/operands.js";
import { suggestedMarker } from "../edits/suggested-marker.js";
import { isFromPackage } from "../queries/declarations.js";
import { membersAmong, okTestOf, unwrappers } from "../queries/idioms.js";
import { membersOf, ours, seesVariants, variantTypesOf } from "../queries/result-types.js";
import { asMethodCall, keyOf, withoutWrappers, withWrappers } from "../queries/syntax.js";
import { conventionalTestFiles, isInSourceTest, isTestFile } from "../queries/test-code.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";
import { projectRoot } from "../setup/project-root.js";

const messages = {
  unwrap: "{{method}}() {{throws}} on a failure. {{advice}}",
  unwrapErr: "{{method}}() {{throws}} on an Ok. {{advice}}",
  needsMessage: "{{method}}() is allowed only with a message that says why it cannot fail.",
  propagate: "Return the failure with try$.",
  readField: "Read `.{{field}}`: the type is already narrowed.",
};

type Options = [{ allowExpect: boolean; testFiles: string[] }];
type Suggestion = TSESLint.SuggestionReportDescriptor<keyof typeof messages>;

export default createRule<keyof typeof messages, Options>({
  name: "no-unwrap",
  meta: {
    type: "problem",
    docs: { description: "Disallow `unwrap`, `expect` and their `Err` forms outside tests" },
    hasSuggestions: true,
    messages,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowExpect: {
            description: "Whether `expect` and `expectErr` are allowed with a message.",
            type: "boolean",
          },
          testFiles: {
            description: "Globs of the test files, below the project root.",
            type: "array",
            items: { type: "string", pattern: "[^!]" },
          },
        },
      },
    ],
    defaultOptions: [{ allowExpect: false, testFiles: conventionalTestFiles }],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const [{ allowExpect, testFiles }] = context.options;
    const { checker, sourceCode } = file;
    let isTest: boolean | undefined;

    function isInTest(node: TSESTree.Node): boolean {
      isTest ??= isTestFile(context.filename, projectRoot(context), testFiles);
      return isTest || isInSourceTest(node);
    }

    /** A computed key counts by its type, so constants and unions of names are seen. */
    function methodNamedBy(key: TSESTree.Node, literal: string | undefined): string | undefined {
      const names =
        literal === undefined
          ? membersOf(file, file.typeOf(key)).flatMap((t) => (t.isStringLiteral() ? t.value : []))
          : [literal];
      return names.find((name) => unwrappers.has(name));
    }

    /** Whose Result or Option has `method`. `Pick<Result<T, E>, "unwrap">` has no variant, but is ours. */
    function libraryWith(type: ts.Type, method: string): string | undefined {
      return (
        variantTypesOf(file, type).find(Boolean)?.library ??
        (membersOf(file, type).some((each) => isFromPackage(each.getProperty(method), ours))
          ? ours
          : undefined)
      );
    }

    function adviceFor(type: ts.Type, library: string, takesError: boolean): string {
      const present = checker.getNonNullableType(type);
      if (takesError) {
        const test = library === ours ? ".ok" : okTestOf(file, present);
        return test ? `Test \`${test}\` and read \`.error\`.` : "Test which variant it is.";
      }
      if (library === ours) {
        return "Return the failure with try$, or handle it with match or unwrapOr.";
      }
      const handlers = membersAmong(file, present, ["match", "unwrapOr"]).join(" or ");
      return `Return the failure, or handle it${handlers && ` with ${handlers}`}.`;
    }

    function hasMessage(call: TSESTree.CallExpression | undefined): boolean {
      const message = call?.arguments[0];
      const type = message && file.typeOf(message);
      return !!type && !(type.isStringLiteral() && type.value.trim() === "");
    }

    /** `key` names `method` of an object that has one of `types`: its own, or that before a cast. */
    function check(
      key: TSESTree.Node,
      method: string,
      types: ts.Type[],
      call?: TSESTree.CallExpression,
    ): void {
      const type = types.find((each) => libraryWith(each, method));
      const library = type && libraryWith(type, method);
      const mayPass = allowExpect && method.startsWith("expect");
      if (!library || (mayPass && hasMessage(call)) || isInTest(key)) return;
      const takesError = method.endsWith("Err");
      context.report({
        node: key,
        messageId: mayPass ? "needsMessage" : takesError ? "unwrapErr" : "unwrap",
        data: {
          method,
          throws: library === ours ? "panics" : "throws",
          advice: adviceFor(type, library, takesError),
        },
        suggest: call && suggestionsFor(call, method),
      });
    }

    function suggestionsFor(call: TSESTree.CallExpression, method: string): Suggestion[] {
      const { member, receiver } = asMethodCall(call) ?? {};
      if (!member || !receiver) return [];
      const type = file.typeOf(receiver);
      const takesError = method.endsWith("Err");
      const holders = takesError ? ["Err"] : ["Ok", "Some"];
      const access = sourceCode.getTokenAfter(receiver, (token) => token.value !== ")");
      const variants = variantTypesOf(file, checker.getNonNullableType(type));
      const field =
        variants.every((each) => each && holders.includes(each.variant)) && variants[0]?.field;
      if (access && call.callee === member && field) {
        const text = `${member.optional ? "?." : "."}${field}`;
        const fix: Suggestion["fix"] = (fixer) =>
          fixer.replaceTextRange([access.range[0], call.range[1]], text);
        return [{ messageId: "readField", data: { field }, fix }];
      }
      const marker = !takesError && suggestedMarker(file, call, type);
      if (!marker) return [];
      const fix: Suggestion["fix"] = (fixer) => [
        ...marker.addImport(fixer),
        fixer.replaceText(call, `${marker.text}(${asArgument(file, receiver)})`),
      ];
      return [{ messageId: "propagate", fix }];
    }

    /** The pattern of an assignment is an object literal to the compiler. */
    function destructuredType(pattern: TSESTree.Node): ts.Type {
      const node = file.tsNode(pattern);
      return file.ts.isObjectLiteralExpression(node)
        ? checker.getTypeOfAssignmentPattern(node)
        : checker.getTypeAtLocation(node);
    }

    return {
      MemberExpression(node) {
        if (node.property.type === Syntax.PrivateIdentifier) return;
        const method = methodNamedBy(node.property, keyOf(node));
        if (!method) return;
        const types = [node.object, withoutWrappers(node.object)].map((each) => file.typeOf(each));
        const callee = withWrappers(node);
        const { parent } = callee;
        const isCalled = parent?.type === Syntax.CallExpression && parent.callee === callee;
        check(node.property, method, types, isCalled ? parent : undefined);
      },
      ObjectPattern(pattern) {
        for (const property of pattern.properties) {
          if (property.type !== Syntax.Property) continue;
          const method = methodNamedBy(property.key, keyOf(property));
          if (method) check(property.key, method, [destructuredType(pattern)]);
        }
      },
      CallExpression(node) {
        const [object, key] = node.arguments;
        if (!object || !key || asMethodCall(node)?.name !== "get") return;
        if (sourceCode.getText(node.callee) !== "Reflect.get") return;
        const method = methodNamedBy(key, undefined);
        if (method) check(key, method, [file.typeOf(object)]);
      },
    };
  },
});
