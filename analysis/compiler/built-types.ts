// What TypeScript 5.9 and 6 record about how a type is written, but do not declare.
import type ts from "typescript";

/** The symbol that a name stands for, in a node that `checker.typeToTypeNode` built. */
export function symbolOfBuiltName(name: ts.Identifier): ts.Symbol | undefined {
  // `verifyChecker` vouches for the type.
  return (name as { symbol?: ts.Symbol }).symbol;
}

/** The members of a union as they were written: for `A | B`, where `A` is a union too, `[A, B]`. */
export function writtenMembers(type: ts.Type): readonly ts.Type[] {
  // `verifyChecker` vouches for the type.
  const { origin } = type as { origin?: ts.Type };
  if (origin?.isUnion()) return origin.types;
  return type.isUnion() ? type.types : [type];
}
