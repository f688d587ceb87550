import { dirname, resolve } from "node:path";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { markerFor } from "../edits/marker.js";
import { asArgument } from "../edits/operands.js";
import { isFromPackage } from "../queries/declarations.js";
import { seesVariants, familyAmong, membersOf, variantsOf } from "../queries/result-types.js";
import { asMethodCall, keyOf, withoutWrappers, withWrappers } from "../queries/syntax.js";
import {
  configFolder,
  conventionalTestFiles,
  isInSourceTest,
  isTestFile,
} from "../queries/test-code.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const messages = {
  unwrap:
    "{{method}}() panics on a failure. Return the failure with try$, or handle it with match or unwrapOr.",
  unwrapErr: "{{method}}() panics on an Ok. Test `.ok` and read `.error`, or use match.",
  needsMessage: "{{method}}() is allowed only with a message that says why it cannot fail.",
  propagate: "Return the failure with try$.",
  readField: "Read `.{{field}}`: the type is already narrowed.",
};

type Options = [{ allowExpect: boolean; testFiles: string[] }];
type Suggestion = TSESLint.SuggestionReportDescriptor<keyof typeof messages>;

const panicking = new Set(["unwrap", "unwrapErr", "expect", "expectErr"]);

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
      const { cwd, filename, languageOptions } = context;
      isTest ??= isTestFile(
        filename,
        languageOptions.parserOptions?.tsconfigRootDir ??
          configFolder(dirname(resolve(cwd, filename))) ??
          cwd,
        testFiles,
      );
      return isTest || isInSourceTest(node);
    }

    /** A computed key counts by its type, so constants and unions of names are seen. */
    function methodNamedBy(key: TSESTree.Node, literal: string | undefined): string | undefined {
      const names =
        literal === undefined
          ? membersOf(file, file.typeOf(key)).flatMap((t) => (t.isStringLiteral() ? t.value : []))
          : [literal];
      return names.find((name) => panicking.has(name));
    }

    /** `Pick<Result<T, E>, "unwrap">` has no variant, but its method is still ours. */
    function isOurs(type: ts.Type, method: string): boolean {
      return (
        familyAmong(file, type) !== undefined ||
        membersOf(file, type).some((each) => isFromPackage(each.getProperty(method), "trymark"))
      );
    }

    function hasMessage(call: TSESTree.CallExpression | undefined): boolean {
      const message = call?.arguments[0];
      const type = message && file.typeOf(message);
      return !!type && !(type.isStringLiteral() && type.value.trim() === "");
    }

    function report(key: TSESTree.Node, method: string, call?: TSESTree.CallExpression): void {
      const mayPass = allowExpect && method.startsWith("expect");
      if ((mayPass && hasMessage(call)) || isInTest(key)) return;
      context.report({
        node: key,
        messageId: mayPass ? "needsMessage" : method.endsWith("Err") ? "unwrapErr" : "unwrap",
        data: { method },
        suggest: call && suggestionsFor(call, method),
      });
    }

    function suggestionsFor(call: TSESTree.CallExpression, method: string): Suggestion[] {
      const { member, receiver } = asMethodCall(call) ?? {};
      if (!member || !receiver) return [];
      const type = file.typeOf(receiver);
      const field = method.endsWith("Err") ? "error" : "value";
      const holders = field === "error" ? ["Err"] : ["Ok", "Some"];
      const access = sourceCode.getTokenAfter(receiver, (token) => token.value !== ")");
      const variants = variantsOf(file, checker.getNonNullableType(type));
      if (access && call.callee === member && variants.every((v) => v && holders.includes(v))) {
        const text = `${member.optional ? "?." : "."}${field}`;
        const fix: Suggestion["fix"] = (fixer) =>
          fixer.replaceTextRange([access.range[0], call.range[1]], text);
        return [{ messageId: "readField", data: { field }, fix }];
      }
      const marker = field === "value" && markerFor(file, call, type);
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
        const inner = withoutWrappers(node.object);
        if (![node.object, inner].some((object) => isOurs(file.typeOf(object), method))) return;
        const callee = withWrappers(node);
        const { parent } = callee;
        const isCalled = parent?.type === Syntax.CallExpression && parent.callee === callee;
        report(node.property, method, isCalled ? parent : undefined);
      },
      ObjectPattern(pattern) {
        for (const property of pattern.properties) {
          if (property.type !== Syntax.Property) continue;
          const method = methodNamedBy(property.key, keyOf(property));
          if (method && isOurs(destructuredType(pattern), method)) report(property.key, method);
        }
      },
      CallExpression(node) {
        const [object, key] = node.arguments;
        if (!object || !key || asMethodCall(node)?.name !== "get") return;
        if (sourceCode.getText(node.callee) !== "Reflect.get") return;
        const method = methodNamedBy(key, undefined);
        if (method && isOurs(file.typeOf(object), method)) report(key, method);
      },
    };
  },
});
