import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { TextEdit } from "../../analysis/fixes/edits.js";
import { nodeAt } from "../../analysis/syntax/positions.js";
import type { TypedFile } from "../setup/typed-file.js";

/**
 * An edit by the compiler's positions, as ESLint takes it. Of a Vue or Svelte file the compiler sees
 * a script that the parser has made, so each piece of code may stand elsewhere for ESLint.
 */
export function placed(
  file: TypedFile,
  { start, end, text }: TextEdit,
): { range: TSESTree.Range; text: string } {
  const shift = file.sourceFile.text === file.sourceCode.text ? 0 : shiftAt(file, start);
  return { range: [start + shift, end + shift], text };
}

/** Goes by the nearest node, around `position` or before it, that both have. */
function shiftAt(file: TypedFile, position: number): number {
  const { ts, sourceFile, sourceCode } = file;
  let node: ts.Node | undefined = nodeAt(ts, sourceFile, { pos: position, end: position });
  for (; node; node = node.parent) {
    const candidates = [node];
    // An import may go above the comments of the first statement.
    const isNear = (child: ts.Node): boolean => child.pos === 0 || child.getStart() <= position;
    ts.forEachChild(node, (child) => void (isNear(child) && candidates.push(child)));
    for (const each of candidates.reverse()) {
      const twin = file.writtenTwinOf(each);
      if (twin && sourceCode.getText(twin) === each.getText()) return twin.range[1] - each.end;
    }
  }
  return 0;
}
