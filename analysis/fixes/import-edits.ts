// Adds imports to a file, in the file's own style.
import type ts from "typescript";
import { append } from "../maps.js";
import { insertion, quoteOf, type ParsedFile, type TextEdit } from "./edits.js";
import type { ImportSource } from "./import-sources.js";

export interface NewImport extends ImportSource {
  /** The name that the file knows it by. */
  readonly local: string;
  readonly isType: boolean;
}

/** Each import joins a declaration of its module if there is one, and else gets a new line. */
export function importEdits(file: ParsedFile, imports: readonly NewImport[]): TextEdit[] {
  const joining = new Map<ts.NamedImports, NewImport[]>();
  const byModule = new Map<string, NewImport[]>();
  for (const wanted of imports.toSorted((a, b) => (a.local < b.local ? -1 : 1))) {
    const list = listToJoin(file, wanted);
    if (list) append(joining, list, wanted);
    else append(byModule, wanted.module, wanted);
  }
  return [
    ...[...joining].map(([list, added]) => extendList(file, list, added)),
    ...(byModule.size > 0 ? [newDeclarations(file, byModule)] : []),
  ];
}

function listToJoin(
  { ts, sourceFile }: ParsedFile,
  { module, isType }: NewImport,
): ts.NamedImports | undefined {
  const lists = sourceFile.statements.flatMap((statement) => {
    if (!ts.isImportDeclaration(statement)) return [];
    const { moduleSpecifier, importClause } = statement;
    const list = importClause?.namedBindings;
    const isOfModule = ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === module;
    return isOfModule && list && ts.isNamedImports(list) && list.elements.length > 0 ? [list] : [];
  });
  const alike = lists.findLast((list) => ts.isTypeOnlyImportDeclaration(list.parent) === isType);
  return alike ?? (isType ? lists.at(-1) : undefined);
}

function specifierText({ name, local, isType }: NewImport, isInTypeImport: boolean): string {
  return (
    (isType && !isInTypeImport ? "type " : "") + (name === local ? name : `${name} as ${local}`)
  );
}

function extendList(file: ParsedFile, list: ts.NamedImports, added: NewImport[]): TextEdit {
  const { ts, sourceFile } = file;
  const { elements } = list;
  const texts = added.map((each) =>
    specifierText(each, ts.isTypeOnlyImportDeclaration(list.parent)),
  );
  const last = elements.at(-1)!;
  // The line break and the indentation before the last name, if it has a line of its own.
  const before = sourceFile.text.slice(last.pos, last.getStart(sourceFile));
  const newLine = /(\r\n|\r|\n)[ \t]*$/.exec(before)?.[0];
  if (newLine && elements.hasTrailingComma) {
    const lines = texts.map((text) => `${newLine}${text},`);
    return insertion(afterComments(file, elements.end), lines.join(""));
  }
  return insertion(last.end, texts.map((text) => `,${newLine ?? " "}${text}`).join(""));
}

function newDeclarations(file: ParsedFile, byModule: Map<string, NewImport[]>): TextEdit {
  const { ts, sourceFile } = file;
  const { statements, text } = sourceFile;
  const isImport = (node: ts.Node | undefined): boolean =>
    !!node && (ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node));
  const isDirective = (node: ts.Node): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  // The last of the first run of imports, or else of directives such as "use client".
  const anchor =
    statements.find((each, index) => isImport(each) && !isImport(statements[index + 1])) ??
    statements[statements.findIndex((each) => !isDirective(each)) - 1];
  const position = anchor ? afterComments(file, anchor.end) : endOfHeader(file);
  const lineBreak = /\r\n|\r|\n/;
  const newLine = (lineBreak.exec(text.slice(position)) ?? lineBreak.exec(text))?.[0] ?? "\n";
  const quote = quoteOf(file);
  const hasSemicolons = (anchor ? [anchor] : statements).some((each) => text[each.end - 1] === ";");
  const end = hasSemicolons ? ";" : "";
  const lines = [...byModule].map(([module, added]) => {
    const isType = added.every((each) => each.isType);
    const names = added.map((each) => specifierText(each, isType)).join(", ");
    const path = quote + module.replaceAll(quote, `\\${quote}`) + quote;
    return `import ${isType ? "type " : ""}{ ${names} } from ${path}${end}`;
  });
  if (anchor) return insertion(position, lines.map((line) => newLine + line).join(""));
  const indentation = /(?<=^|\n)[ \t]*$/.exec(text.slice(0, position))?.[0] ?? "";
  return insertion(position, lines.join(newLine + indentation) + newLine + newLine + indentation);
}

/** A comment that speaks of the whole file, and may have to come before all code. */
const filePragma =
  /^\/(\/\/|\*!)|@(ts-(no)?check|jsx|flow|license|preserve|file|module|packageDocumentation|\w+-environment)|^\/\*\s*(eslint(-disable|-env)?|globals?)[\s*]|copyright|SPDX-/i;

/** Where the first statement starts, with the comments that are about it and not about the file. */
function endOfHeader({ ts, sourceFile }: ParsedFile): number {
  const { statements, text } = sourceFile;
  let start = statements[0]!.getStart(sourceFile);
  for (const { pos, end } of ts.getLeadingCommentRanges(text, 0)?.toReversed() ?? []) {
    if (/\n\s*\n/.test(text.slice(end, start)) || filePragma.test(text.slice(pos, end))) break;
    start = pos;
  }
  return start;
}

/** The end of the comments that follow `position` on its line. */
function afterComments({ ts, sourceFile }: ParsedFile, position: number): number {
  return ts.getTrailingCommentRanges(sourceFile.text, position)?.at(-1)?.end ?? position;
}
