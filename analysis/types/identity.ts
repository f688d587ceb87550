import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { importedBy } from "../syntax/imports.js";
import { analyse, MARKER } from "../syntax/markers.js";
import { nodeAt } from "../syntax/positions.js";
import { unwrapped } from "../syntax/tree.js";
import { possibleTypes } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { shapeOf, TRYMARK } from "./shapes.js";
import { typeCodes, type TypeProblem } from "./type-problem.js";
import { variantOf } from "./variants.js";

/** Whether `type` is that of our `try$`, from any copy and either entry point of the package. */
export function isOurMarker<Type>(types: TypeQueries<Type>, type: Type): boolean {
  if (types.declaration(type)?.name !== MARKER) return false;
  return operandTypes(types, type).some((member) => variantOf(types, member));
}

/** Whether one of our markers is that of `trymark/interop`, whichever barrel it came through. */
export function isInteropMarker<Type>(types: TypeQueries<Type>, type: Type): boolean {
  const operands = operandTypes(types, type);
  const isForeign = (member: Type): boolean =>
    (shapeOf(types, member)?.library ?? TRYMARK) !== TRYMARK;
  return operands.length === 0 || operands.some(isForeign);
}

/** The types that a marker's signature takes. */
export function operandTypes<Type>(types: TypeQueries<Type>, marker: Type): readonly Type[] {
  const operand = types.signatures(marker)[0]?.parameterType(0);
  return operand === undefined ? [] : possibleTypes(types, operand);
}

/** Uses of our `try$` that syntax does not take for a marker. They stay in the output, and throw. */
export function hiddenMarkers<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  sourceFile: ts.SourceFile,
): TypeProblem<Type>[] {
  const { text } = sourceFile;
  const { markers, problems: misplaced } = analyse(ts, sourceFile);
  // Until the placement errors are fixed, it is not known what else would stay.
  if (misplaced.length > 0) return [];
  const seenEnds = new Set(markers.map(({ call }) => unwrapped(ts, call.expression).end));
  const problems: TypeProblem<Type>[] = [];
  for (let at = text.indexOf(MARKER); at >= 0; at = text.indexOf(MARKER, at + 1)) {
    if (seenEnds.has(at + MARKER.length)) continue;
    const use = useOf(ts, nodeAt(ts, sourceFile, { pos: at, end: at + 1 }), at);
    if (!use || seenEnds.has(use.end)) continue;
    const type = types.typeAt(ts.isBindingElement(use) ? use.name : use);
    if (!types.members(type).some((member) => isOurMarker(types, member))) continue;
    problems.push({
      code: typeCodes.notAMarker,
      node: use,
      message:
        "try$ is not compiled when it is reached this way, and would throw at run time.\n" +
        '  Import it by name: import { try$ } from "trymark".',
    });
  }
  return problems;
}

/** The expression or binding that reads a value by the name `token`, which stands at `position`. */
function useOf(ts: Compiler, token: ts.Node, position: number): ts.Node | undefined {
  if (!ts.isIdentifier(token) && !ts.isStringLiteralLike(token)) return undefined;
  // The text may also be in a comment before the token.
  if (token.text !== MARKER || position < token.getStart()) return undefined;
  const { parent } = token;
  if (ts.isBindingElement(parent) && parent.propertyName === token) {
    const isImport = ts.isIdentifier(parent.name) && importedBy(ts, parent.name);
    return isImport ? undefined : parent;
  }
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === token) return parent;
  if (ts.isPropertyAccessExpression(parent) && parent.name === token) return parent;
  return ts.isCallExpression(parent) && parent.expression === token ? token : undefined;
}
