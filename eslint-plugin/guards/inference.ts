// A generic call may get another type as the operand of a marker:
//
//   declare function fetchJson<T = Reply>(url: string): Result<T, Error>;
//   const r = fetchJson(url);   // T is Reply
//   try$(fetchJson(url));       // T is unknown, which is what try$ expects
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { wordsIn } from "../edits/batch.js";
import { hasOwnType } from "../queries/closures.js";
import { nodesIn } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

/** Whether the type of `operand` comes from a type argument that only its default gives. */
export function reliesOnDefault(file: TypedFile, operand: TSESTree.Node): boolean {
  // What is expected of a generic call is expected of its arguments too, but not of its receiver.
  const handsOn = (node: TSESTree.Node) =>
    node.type === Syntax.CallExpression
      ? !hasOwnType(file, node)
      : node.type !== Syntax.MemberExpression && node.type !== Syntax.VariableDeclaration;
  return nodesIn(file, operand, handsOn).some((node) => usesDefault(file, node));
}

function usesDefault(file: TypedFile, call: TSESTree.Node): boolean {
  const { ts, checker } = file;
  if (call.type !== Syntax.CallExpression || call.typeArguments) return false;
  const signature = checker.getResolvedSignature(file.tsNode<ts.CallExpression>(call));
  const declaration = signature?.getDeclaration();
  if (!signature || !declaration?.typeParameters) return false;
  const hasThis = declaration.parameters[0]?.name.getText() === "this";
  const given = declaration.parameters.slice(0, call.arguments.length + Number(hasThis));
  const inferred = wordsIn(given.map(({ type }) => type?.getText()).join(" "));
  const types = checker.getTypeArgumentsForResolvedSignature(signature) ?? [];
  return declaration.typeParameters.some(
    ({ name }, index) =>
      !inferred.has(name.text) &&
      !((types[index]?.flags ?? 0) & (ts.TypeFlags.Never | ts.TypeFlags.Unknown)),
  );
}
