// The edits that answer the type check's problems: for the lint, the editor and `trymark annotate`.
import type ts from "typescript";
import { verifyChecker } from "../compiler/verify-checker.js";
import { shortened } from "../types/members.js";
import type { Remedy } from "../types/type-problem.js";
import { CannotWrite, insertion, type EditedFile, type TextEdit } from "./edits.js";
import { Names } from "./names.js";
import { errorUnionText, returnTypeText } from "./return-type.js";
import { widenEdits } from "./widen.js";

export interface Fix {
  /** What it does, for a menu. */
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** The edits that carry out `remedy`, with the imports that they need, if they can be written. */
export function fixFor(file: EditedFile, remedy: Remedy): Fix | undefined {
  verifyChecker(file.ts);
  const names = new Names(file);
  const fix = names.attempt(() => write(names, remedy));
  if (fix instanceof CannotWrite) return undefined;
  return { title: fix.title, edits: [...names.importEdits(), ...fix.edits] };
}

function write(names: Names, remedy: Remedy): Fix {
  switch (remedy.kind) {
    case "annotate": {
      const type = returnTypeText(names, remedy.owner, remedy.returns);
      const edits = annotationEdits(names.file, remedy.owner, type);
      return { title: `Write the return type: ${shortened(type)}`, edits };
    }
    case "widen": {
      const edits = widenEdits(names, remedy.owner, remedy, remedy.inPromise);
      const title = `Add ${errorUnionText(names, remedy.owner, remedy)} to the error type.`;
      return { title, edits };
    }
    case "await":
      return { title: "Await the promise first.", edits: awaitEdits(names.file, remedy.operand) };
  }
}

/** Gives a function that has no return type the type `text`. Throws CannotWrite. */
export function annotationEdits(
  { ts }: EditedFile,
  owner: ts.SignatureDeclaration,
  text: string,
): TextEdit[] {
  if (owner.flags & ts.NodeFlags.JavaScriptFile) {
    throw new CannotWrite(`This is JavaScript. Write it in a comment: /** @returns {${text}} */`);
  }
  const closing = owner.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (closing) return [insertion(closing.end, `: ${text}`)];
  // `x => …`
  const parameter = owner.parameters[0]!;
  return [insertion(parameter.getStart(), "("), insertion(parameter.end, `): ${text}`)];
}

function awaitEdits({ ts }: EditedFile, operand: ts.Expression): TextEdit[] {
  return ts.isLeftHandSideExpression(operand)
    ? [insertion(operand.getStart(), "await ")]
    : [insertion(operand.getStart(), "await ("), insertion(operand.end, ")")];
}
