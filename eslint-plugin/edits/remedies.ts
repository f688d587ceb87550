// The edits that answer the type check's problems.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Remedy } from "../../transformer/analysis/types/check.js";
import { symbolOf } from "../queries/declarations.js";
import { errorTypesOf } from "../queries/result-types.js";
import type { FunctionNode } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { asOperand } from "./operands.js";
import { writableType } from "./type-text.js";

export interface Edit {
  /** The type that it writes. */
  readonly type?: string;
  readonly fix: TSESLint.ReportFixFunction;
}

export function editFor(file: TypedFile, remedy: Remedy): Edit | undefined {
  if (remedy.kind === "await") {
    const operand = file.esNode(withoutParentheses(file, remedy.operand));
    return { fix: (fixer) => fixer.replaceText(operand, `await ${asOperand(file, operand)}`) };
  }
  const owner = file.esNode(remedy.owner);
  const isMethod = owner.type === Syntax.MethodDefinition || owner.type === Syntax.Property;
  const isExport =
    owner.type === Syntax.ExportNamedDeclaration || owner.type === Syntax.ExportDefaultDeclaration;
  // A marker's owner has a body.
  const node = (isMethod ? owner.value : isExport ? owner.declaration : owner) as FunctionNode;
  return remedy.kind === "annotate"
    ? annotate(file, node, remedy.annotation, remedy.types)
    : widen(file, node, remedy.error, remedy.types);
}

function withoutParentheses(file: TypedFile, node: ts.Expression): ts.Expression {
  return file.ts.isParenthesizedExpression(node) ? withoutParentheses(file, node.expression) : node;
}

function annotate(
  file: TypedFile,
  node: FunctionNode,
  annotation: string,
  types: readonly ts.Type[],
): Edit | undefined {
  const { sourceCode, sourceFile } = file;
  const type = writableType(file, node.body, annotation, types);
  if (!type || /\.[cm]?jsx?$/.test(sourceFile.fileName)) return undefined;
  const isArrow = node.type === Syntax.ArrowFunctionExpression;
  const afterHead = isArrow
    ? sourceCode.getTokenBefore(node.body, (t) => t.value === "=>")
    : node.body;
  const last = afterHead && sourceCode.getTokenBefore(afterHead);
  if (!last) return undefined;
  const parameters = last.value === ")" ? ")" : `(${last.value})`;
  return {
    type: type.text,
    fix: (fixer) => [
      ...type.addImport(fixer),
      fixer.replaceText(last, `${parameters}: ${type.text}`),
    ],
  };
}

/** `Result<T, A>` → `Result<T, A | B>`; where there is no `A` to edit, `Alias<T> | Err<B>`. */
function widen(
  file: TypedFile,
  node: FunctionNode,
  error: string,
  types: readonly ts.Type[],
): Edit | undefined {
  const annotation = node.returnType?.typeAnnotation;
  const returned = node.async ? promisedBy(annotation) : annotation;
  if (!returned) return undefined;
  const slot = errorSlot(file, returned);
  const type = writableType(file, node.body, slot ? error : `Err<${error}>`, types);
  if (!type) return undefined;
  const target = slot ?? returned;
  const old = file.sourceCode.getText(target);
  const isLoose = /^TS(Function|Constructor|Conditional)Type$/.test(target.type);
  const kept = target.type === Syntax.TSNeverKeyword ? "" : isLoose ? `(${old}) | ` : `${old} | `;
  return {
    type: error,
    fix: (fixer) => [...type.addImport(fixer), fixer.replaceText(target, kept + type.text)],
  };
}

function promisedBy(type: TSESTree.TypeNode | undefined): TSESTree.TypeNode | undefined {
  if (type?.type !== Syntax.TSTypeReference) return undefined;
  const isPromise = type.typeName.type === Syntax.Identifier && type.typeName.name === "Promise";
  return isPromise ? type.typeArguments?.params[0] : undefined;
}

/** The type argument of `Result<T, E>`, `Err<E>` or an alias like them that is only its error. */
function errorSlot(file: TypedFile, type: TSESTree.TypeNode): TSESTree.TypeNode | undefined {
  if (type.type === Syntax.TSUnionType) {
    return type.types.map((member) => errorSlot(file, member)).find(Boolean);
  }
  const symbol = type.type === Syntax.TSTypeReference && symbolOf(file, type.typeName);
  if (!symbol) return undefined;
  const declared = file.checker.getDeclaredTypeOfSymbol(symbol);
  const parameters = declared.isClassOrInterface()
    ? declared.typeParameters
    : declared.aliasTypeArguments;
  const errors = errorTypesOf(file, declared).flatMap((error) =>
    error.isUnion() ? error.types : error,
  );
  return type.typeArguments?.params.find((_, index) => {
    const parameter = parameters?.[index];
    // What is added must meet no constraint.
    return parameter && errors.includes(parameter) && !parameter.getConstraint();
  });
}
