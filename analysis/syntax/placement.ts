// Where a marker may stand, and which function it returns from.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { hoistingMisuse } from "./hoisting.js";
import { MAX_DEPTH, type Misuse } from "../messages.js";
import { isErased, outer } from "./tree.js";

/** A function that a marker can return from. A generator first yields the failure. */
export type Owner =
  | ts.FunctionDeclaration
  | ts.FunctionExpression
  | ts.ArrowFunction
  | ts.MethodDeclaration
  | ts.GetAccessorDeclaration;

/** The function that a marker at `node` would return its failure from. A generator would yield it. */
export function ownerOf(ts: Compiler, node: ts.Node): Owner | undefined {
  const place = placeOf(ts, node);
  return typeof place === "string" || place.asteriskToken ? undefined : place;
}

/** The function that a marker at `node` would return from, or why there is none. */
export function placeOf(ts: Compiler, node: ts.Node): Owner | Misuse {
  let place: Owner | Misuse | undefined;
  let depth = 0;
  for (let child = node, parent; (parent = outer(ts, child)); child = parent) {
    if (++depth > MAX_DEPTH) return "depth";
    place ??= boundary(ts, child, parent) ?? hoistingMisuse(ts, node, child, parent);
  }
  return place ?? "outsideFunction";
}

/** Whether a marker at `node` would be that of a generator. */
export function isInGenerator(ts: Compiler, node: ts.Node): boolean {
  const place = placeOf(ts, node);
  return typeof place !== "string" && place.asteriskToken !== undefined;
}

/** What ends the climb from a marker at `parent`: its function, or a place it cannot return from. */
function boundary(ts: Compiler, child: ts.Node, parent: ts.Node): Owner | Misuse | undefined {
  if (ts.isParameter(parent)) return ts.isDecorator(child) ? "decorators" : "parameter";
  if (isErased(ts, parent)) return "erased";
  if (ts.isModuleBlock(parent) || ts.isExportAssignment(parent)) return "outsideFunction";
  if (ts.isEnumMember(parent)) return "field";
  if (ts.isPropertyDeclaration(parent) && child === parent.initializer) return "field";
  if (ts.isClassStaticBlockDeclaration(parent)) return "staticBlock";
  // A method's computed key and decorators belong to the code around it.
  if (!ts.isFunctionLike(parent) || !("body" in parent) || child !== parent.body) return undefined;
  if (ts.isConstructorDeclaration(parent)) return "constructor";
  if (ts.isSetAccessorDeclaration(parent)) return "setter";
  return parent;
}
