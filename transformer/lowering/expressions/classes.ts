// A class's decorators, base and computed keys. syntax/hoisting.ts refuses what cannot move.
import type ts from "typescript";
import {
  classOperands,
  runsCodeWhileDefined,
  usesOfInnerName,
} from "../../../analysis/syntax/hoisting.js";
import type { Block } from "../block.js";
import type { Reference } from "../file-state.js";
import { savedName } from "../names.js";
import { capture, captureKey, lowerOperands, rebuild, type Operand } from "../operands.js";

export function lowerClassExpression(node: ts.ClassExpression, block: Block): ts.Expression {
  const name = nameToRebind(node, block);
  return name ? withInnerName(node, name, block)() : lowerParts(node, block);
}

export function lowerClassDeclaration(node: ts.ClassDeclaration, block: Block): void {
  const { ts, syntax } = block;
  const name = nameToRebind(node, block);
  if (!name) return block.push(lowerParts(node, block));
  const value = withInnerName(node, name, block);
  block.push(syntax.declare(ts.NodeFlags.Let, name.text, value()), node);
}

function lowerParts<T extends ts.ClassLikeDeclaration>(node: T, block: Block): T {
  const { ts } = block;
  const parts = classOperands(ts, node);
  const operands = parts.map((part): Operand => ({
    node: part.expression,
    captureWith: ts.isComputedPropertyName(part) ? (key) => captureKey(key, block)() : capture,
  }));
  const values = lowerOperands(operands, block);
  for (const part of parts) {
    const value = values.get(part.expression)!;
    // As a decorator, `result.value` would be called with the Result as its `this`.
    if (ts.isDecorator(part) && block.hasMarker(part) && !ts.isIdentifier(value)) {
      values.set(part.expression, block.constant("decorator", value)());
    }
  }
  return rebuild(node, values, block);
}

/**
 * Inside a class, its name is a constant of its own, which is set before its static code runs. A
 * declaration also makes a variable outside, which is set afterwards and can be assigned to.
 * Gives the name if code that moves above the class uses it, and could tell the two apart.
 */
function nameToRebind(node: ts.ClassLikeDeclaration, block: Block): ts.Identifier | undefined {
  const { ts, file } = block;
  const { name } = node;
  const parts = classOperands(ts, node);
  const moved = parts.slice(0, parts.findLastIndex((part) => block.hasMarker(part)) + 1);
  if (!name || usesOfInnerName(ts, node, moved).length === 0) return undefined;
  const outerNameDiffers =
    ts.isClassExpression(node) ||
    runsCodeWhileDefined(ts, node) ||
    file.variables.has("eval") ||
    file.variables.mayBeWritten(name);
  return outerNameDiffers ? name : undefined;
}

/**
 * Defines the class in a block, where the code that moves above it has a stand-in for the inner name.
 *
 * ```js
 * let savedC;
 * {
 *   const result = mixin(() => C); if (!result.ok) return result;
 *   { class C extends result.value { … } savedC = C; }
 *   const C = savedC;
 * }
 * ```
 *
 * Static code may need the stand-in sooner. Then it is a `let` above the class, and the class
 * starts with `static { setC(this); }`.
 */
function withInnerName(
  node: ts.ClassDeclaration | ts.ClassExpression,
  name: ts.Identifier,
  block: Block,
): Reference {
  const { ts, factory, syntax } = block;
  const variable = (): ts.Identifier => factory.createIdentifier(name.text);
  const saved = block.variable(savedName(ts, name));
  const isSetEarly = runsCodeWhileDefined(ts, node);
  const statements = block.nested((inner) => {
    const lowered = lowerParts(node, inner);
    const finished = isSetEarly ? settingNameFirst(lowered, name.text, inner) : lowered;
    if (ts.isClassExpression(finished)) {
      inner.assign(saved, finished);
    } else {
      // It stays a declaration, as an expression cannot be abstract or take experimental decorators.
      const save = syntax.statement(factory.createAssignment(saved(), variable()));
      inner.push(syntax.braces([finished, save]));
    }
    // An experimental decorator may have replaced the class since its static code ran.
    if (isSetEarly) inner.run(factory.createAssignment(variable(), saved()), name);
    else inner.push(syntax.declare(ts.NodeFlags.Const, name.text, saved()), name);
  });
  block.push(syntax.braces(statements), node);
  return saved;
}

/** Adds `let C; const setC = (value) => C = value`, and gives the class with a first member that calls it. */
function settingNameFirst(
  node: ts.ClassDeclaration | ts.ClassExpression,
  name: string,
  block: Block,
): ts.ClassDeclaration | ts.ClassExpression {
  const { ts, factory, syntax } = block;
  const [setter, value] = [block.names.fresh(`set${name}`), block.names.fresh("value")];
  const parameter = factory.createParameterDeclaration(undefined, undefined, value);
  const set = factory.createAssignment(
    factory.createIdentifier(name),
    factory.createIdentifier(value),
  );
  const arrow = factory.createArrowFunction(
    undefined,
    undefined,
    [parameter],
    undefined,
    undefined,
    set,
  );
  block.push(syntax.declare(ts.NodeFlags.Let, name));
  block.push(syntax.declare(ts.NodeFlags.Const, setter, arrow));

  const call = syntax.call(factory.createIdentifier(setter), factory.createThis());
  const first = factory.createClassStaticBlockDeclaration(
    factory.createBlock([syntax.statement(call)]),
  );
  const { modifiers, typeParameters, heritageClauses } = node;
  const members = [first, ...node.members];
  const parts = [modifiers, node.name, typeParameters, heritageClauses, members] as const;
  return ts.isClassExpression(node)
    ? factory.updateClassExpression(node, ...parts)
    : factory.updateClassDeclaration(node, ...parts);
}
