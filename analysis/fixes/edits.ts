import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";

export interface ParsedFile {
  readonly ts: Compiler;
  readonly sourceFile: ts.SourceFile;
}

/** A file of a 5.9 or 6 program, with all that writing a type in it needs to ask. */
export interface EditedFile extends ParsedFile {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
}

/** Puts `text` in place of the characters from `start` up to `end`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Thrown where no edit would be right. Its message tells the user why. */
export class CannotWrite extends Error {}

export function insertion(position: number, text: string): TextEdit {
  return { start: position, end: position, text };
}

export function replacement(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

/** `edits` must not overlap. Those at one position are made in the order given. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let edited = "";
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    edited += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return edited + text.slice(copied);
}

/** The quote that the file's first import uses. */
export function quoteOf({ ts, sourceFile }: ParsedFile): string {
  const first = sourceFile.statements.find(ts.isImportDeclaration);
  return first?.moduleSpecifier.getText(sourceFile).charAt(0) ?? '"';
}
