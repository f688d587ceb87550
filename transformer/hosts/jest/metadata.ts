import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";

/**
 * With `emitDecoratorMetadata`, a compiler that sees one file cannot tell a class from a type, and
 * writes `typeof Db === "function" ? Db : Object`. The user wrote no such branch, so it is hidden
 * from coverage.
 */
export function hideMetadataBranches(ts: Compiler): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    if (!context.getCompilerOptions().emitDecoratorMetadata) return file;
    const visit = (node: ts.Node, inMetadata: boolean): void => {
      if (inMetadata && ts.isConditionalExpression(node)) {
        const { MultiLineCommentTrivia } = ts.SyntaxKind;
        ts.addSyntheticLeadingComment(node, MultiLineCommentTrivia, " istanbul ignore next ");
        return;
      }
      const isMetadata =
        ts.isCallExpression(node) &&
        ts.isIdentifier(node.expression) &&
        node.expression.text === "__metadata";
      ts.forEachChild(node, (child) => visit(child, inMetadata || isMetadata));
    };
    visit(file, false);
    return file;
  };
}
