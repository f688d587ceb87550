// The diagnostics of TypeScript 7 in the form of 5.9 and 6, which is that of ours.
import type ts from "typescript";
import type { Diagnostic } from "../../analysis/compiler/native-api.js";

export function convertDiagnostic(
  diagnostic: Diagnostic,
  parse: (path: string) => ts.SourceFile,
): ts.Diagnostic {
  const { fileName, pos, end, code, category, relatedInformation } = diagnostic;
  const file = fileName === undefined || pos < 0 ? undefined : parse(fileName);
  return {
    file,
    start: file && pos,
    length: file && end - pos,
    code,
    category,
    messageText: chainOf(diagnostic),
    relatedInformation: relatedInformation?.map((each) => convertDiagnostic(each, parse)),
  };
}

function chainOf({ text, code, category, messageChain }: Diagnostic): ts.DiagnosticMessageChain {
  return { messageText: text, code, category, next: messageChain?.map(chainOf) };
}

/**
 * A program that is made from parsed options cannot say where a wrong one was set. Its message
 * quotes the name, so point at that, if the project's own tsconfig file has it.
 */
export function locateOption(diagnostic: Diagnostic, configPath: string, text: string): Diagnostic {
  if (diagnostic.fileName !== undefined) return diagnostic;
  const name = /'-*(\w+)[='"]/.exec(diagnostic.text)?.[1];
  const pos = name === undefined ? -1 : text.indexOf(`"${name}"`);
  return pos < 0
    ? diagnostic
    : { ...diagnostic, fileName: configPath, pos, end: text.indexOf('"', pos + 1) + 1 };
}

/** A diagnostic about no file. */
export function message(
  category: ts.DiagnosticCategory,
  code: number,
  messageText: string,
): ts.Diagnostic {
  return { file: undefined, start: undefined, length: undefined, category, code, messageText };
}
