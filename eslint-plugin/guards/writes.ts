// Whether the project changes a Result after it is made:
//
//   const r = get();
//   if (!r.ok) return r;
//   bump(state);      // state.value++, and `state` is `r`
//   return r.value;   // 2, but try$ has read 1
import type ts from "typescript";
import { append, cached, memoizeWeakly } from "../../analysis/maps.js";
import { isAssigned, unwrapped, walk } from "../../analysis/syntax/tree.js";
import { isBuiltIn } from "../queries/declarations.js";
import { possibleTypesOf, ours } from "../queries/result-types.js";
import { packageNameOf } from "../../analysis/packages.js";
import type { TypedFile } from "../setup/typed-file.js";

/** Whether code outside a constructor may write a field of a value of `type`. */
export function mayBeChanged(file: TypedFile, type: ts.Type): boolean {
  return possibleTypesOf(file, type).some((member) =>
    member
      .getProperties()
      .some((field) => !isFixedByClass(file, field) && isWritten(file, member, field)),
  );
}

/** Whether code outside a constructor may assign to `member`, as in `helpers.fail = …`. */
export function isEverAssigned(file: TypedFile, member: ts.Symbol): boolean {
  return targetsOf(file, member.name).some(({ written }) => isSameMember(written, member));
}

function isSameMember(a: ts.Symbol, b: ts.Symbol): boolean {
  return !!a.declarations?.some((each) => b.declarations?.includes(each));
}

function isFixedByClass({ ts }: TypedFile, { valueDeclaration: node }: ts.Symbol): boolean {
  if (!node) return false;
  const isReadonly = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly;
  return ts.isFunctionLike(node) || (!!isReadonly && !ts.isPropertySignature(node));
}

function isWritten(file: TypedFile, member: ts.Type, field: ts.Symbol): boolean {
  const { checker } = file;
  return targetsOf(file, field.name).some(
    ({ type, written }) =>
      isSameMember(written, field) ||
      checker.isTypeAssignableTo(member, type) ||
      checker.isTypeAssignableTo(type, member),
  );
}

/** A type whose field the project writes. */
interface Target {
  readonly type: ts.Type;
  readonly written: ts.Symbol;
}

function targetsOf(file: TypedFile, name: string): Target[] {
  const { objects, targets } = writesOf(file, file.program);
  return cached(targets, name, () => {
    const types = [...(objects.get(name) ?? []), ...(objects.get(anyField) ?? [])].flatMap(
      (object) => possibleTypesOf(file, file.checker.getTypeAtLocation(object)),
    );
    return [...new Set(types)].flatMap((type) => {
      const written = type.getProperties().find((each) => each.name === name);
      return written && !isBuiltIn(file, written) ? { type, written } : [];
    });
  });
}

const anyField = "*";

/** The `a` of each `a.b = …` in the project, by the name `b`. */
const writesOf = memoizeWeakly((file: TypedFile, program: ts.Program) => {
  const objects = new Map<string, ts.Expression[]>();
  for (const source of program.getSourceFiles()) {
    // Our runtime fills in its values as it makes them.
    if (source.isDeclarationFile || packageNameOf(source.fileName) === ours) continue;
    for (const [name, object] of writesIn(file, source)) append(objects, name, object);
  }
  return { objects, targets: new Map<string, Target[]>() };
});

const writesIn = memoizeWeakly(({ ts }: TypedFile, source: ts.SourceFile) => {
  const writes: [name: string, object: ts.Expression][] = [];
  function add(name: string, outer: ts.Expression): void {
    const object = unwrapped(ts, outer);
    const isBeingMade =
      object.kind === ts.SyntaxKind.ThisKeyword &&
      ts.findAncestor(object, ts.isFunctionLike)?.kind === ts.SyntaxKind.Constructor;
    if (!isBeingMade && !ts.isObjectLiteralExpression(object)) writes.push([name, object]);
  }
  walk(ts, source, (node) => {
    if (ts.isPropertyAccessExpression(node) && isAssigned(ts, node)) {
      add(node.name.text, node.expression);
    } else if (ts.isElementAccessExpression(node) && isAssigned(ts, node)) {
      const key = node.argumentExpression;
      add(ts.isStringLiteralLike(key) ? key.text : anyField, node.expression);
    } else if (ts.isCallExpression(node) && node.arguments[0]) {
      const { expression } = node;
      const isWriter =
        ts.isPropertyAccessExpression(expression) &&
        ts.isIdentifier(expression.expression) &&
        /^(Object|Reflect)\.(assign|defineProperty|set)$/.test(expression.getText());
      if (isWriter) add(anyField, node.arguments[0]);
    }
  });
  return writes;
});
