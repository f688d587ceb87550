// A stand-in for other transformers: it changes no meaning, and leaves few nodes as they were parsed.
import ts from "typescript";

/** Without `keepsOriginals`, a new node has neither a position nor a link to the one that it replaces. */
export const remaking =
  ({ keepsOriginals }) =>
  (context) =>
  (file) => {
    const visit = (node) => {
      if (ts.isIdentifier(node)) {
        if (node.pos % 3 === 0) return node;
        const copy = ts.factory.createIdentifier(node.text);
        const isMarker = node.text === "try$";
        return keepsOriginals || isMarker ? ts.setOriginalNode(copy, node) : copy;
      }
      const made = ts.visitEachChild(node, visit, context);
      if (made === node || keepsOriginals || ts.isFunctionLike(node)) return made;
      return ts.setOriginalNode(ts.setTextRange(made, { pos: -1, end: -1 }), undefined);
    };
    return ts.visitEachChild(file, visit, context);
  };
