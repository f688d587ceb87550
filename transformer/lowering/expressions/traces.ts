// What a failing marker records when the option `trace` is on.
import { relative, resolve } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import type { Marker } from "../../../analysis/syntax/markers.js";
import type { Owner } from "../../../analysis/syntax/placement.js";
import { wrapped } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { callOnFailure } from "./protocol.js";

const MAX_TEXT = 120;

/** `failure` → `failure.$trace(function, file, line, column, text)` */
export function traced(failure: ts.Expression, marker: Marker, block: Block): ts.Expression {
  const { ts, factory } = block;
  const { call, owner } = marker;
  const { source, options } = block.file;
  if (!options.trace) return failure;
  const start = call.getStart(source);
  const { line, character } = source.getLineAndCharacterOfPosition(start);
  const path = relative(options.root, resolve(options.root, source.fileName));
  return callOnFailure(failure, "$trace", marker, block, [
    factory.createStringLiteral(functionName(ts, owner)),
    factory.createStringLiteral(path.replaceAll("\\", "/")),
    factory.createNumericLiteral(line + 1),
    factory.createNumericLiteral(character + 1),
    factory.createStringLiteral(oneLine(source.text.slice(start, call.end))),
  ]);
}

function oneLine(text: string): string {
  const joined = text
    .replace(/,?\s*\n\s*(?=[)\]])|(?<=[([])\s*\n\s*/g, "")
    .replace(/\s*\n\s*/g, " ");
  if (joined.length <= MAX_TEXT) return joined;
  return `${joined.slice(0, MAX_TEXT - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Much as a stack trace has it: `load`, `Parser.parse` or `<anonymous>`. */
function functionName(ts: Compiler, owner: Owner): string {
  const holder = owner.name ? owner : wrapped(ts, owner).parent;
  const name =
    ts.getNameOfDeclaration(owner) ?? (ts.isPropertyDeclaration(holder) ? holder.name : undefined);
  if (!name || !(ts.isMemberName(name) || ts.isLiteralExpression(name))) return "<anonymous>";
  const className = ts.isClassLike(holder.parent) && ts.getNameOfDeclaration(holder.parent);
  return className && ts.isIdentifier(className) ? `${className.text}.${name.text}` : name.text;
}
