// Finds the markers of a file, and every wrong use of one, from syntax alone.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { importOf } from "./imports.js";
import { misuse, type Misuse } from "../messages.js";
import { placeOf, type Owner } from "./placement.js";
import type { Problem } from "../problem.js";
import { resolve } from "./scopes.js";
import { spellingsOf } from "./spellings.js";
import { isAssigned, isType, isVariableName, unwrapped, wrapped } from "./tree.js";

export const MARKER = "try$";

export interface Marker {
  readonly call: ts.CallExpression;
  readonly operand: ts.Expression;
  readonly converter: ts.Expression | undefined;
  /** The function that it returns from. */
  readonly owner: Owner;
  /** Whether it is imported from any module but "trymark", and so may take any library's Result. */
  readonly isInterop: boolean;
}

export interface Analysis {
  /** The well-placed markers, in source order. */
  readonly markers: readonly Marker[];
  readonly problems: readonly Problem[];
}

const nothing: Analysis = { markers: [], problems: [] };
const analyses = new WeakMap<ts.SourceFile, Analysis>();

/** The markers of `file` and its placement errors. The file need not be bound. */
export function analyse(ts: Compiler, file: ts.SourceFile): Analysis {
  let analysis = analyses.get(file);
  if (!analysis) {
    analysis = !file.isDeclarationFile && file.text.includes(MARKER) ? search(ts, file) : nothing;
    analyses.set(file, analysis);
  }
  return analysis;
}

function search(ts: Compiler, file: ts.SourceFile): Analysis {
  const markers: Marker[] = [];
  const problems: Problem[] = [];
  for (const node of candidates(ts, file)) {
    const use = ts.isExportSpecifier(node)
      ? exportMisuse(node)
      : ts.isBindingElement(node)
        ? destructuringMisuse(ts, node)
        : useOf(ts, node);
    if (typeof use === "string") problems.push(misuse(use, node));
    else if (use) markers.push(use);
  }
  // Each marker of a long chain is too deep for the same reason; one report is enough.
  const tooDeep = misuse("depth", file).code;
  const first = problems.find(({ code }) => code === tooDeep);
  return { markers, problems: problems.filter((it) => it.code !== tooDeep || it === first) };
}

/** The nodes that may refer to the marker, in source order: `try$`, `lib.try$` and import aliases. */
function candidates(ts: Compiler, file: ts.SourceFile): ts.Node[] {
  const { identifiers, strings } = spellingsOf(ts, file);
  const names = new Set([MARKER]);
  const found: ts.Node[] = [];
  for (const word of [...(identifiers.get(MARKER) ?? []), ...(strings.get(MARKER) ?? [])]) {
    const node = word.parent;
    if (ts.isPropertyAccessExpression(node)) {
      if (node.name === word) found.push(node);
    } else if (ts.isElementAccessExpression(node)) {
      if (node.argumentExpression === word && !ts.isIdentifier(word)) found.push(node);
    } else if (ts.isQualifiedName(node)) {
      if (node.right === word) found.push(node);
    } else if (ts.isImportSpecifier(node) || ts.isBindingElement(node)) {
      if ((node.propertyName ?? node.name) !== word) continue;
      if (ts.isIdentifier(node.name)) names.add(node.name.text);
      if (ts.isBindingElement(node)) found.push(node);
    } else if (ts.isExportSpecifier(node)) {
      if (node.propertyName === word && node.parent.parent.moduleSpecifier) found.push(node);
    }
  }
  const variables = [...names]
    .flatMap((name) => identifiers.get(name) ?? [])
    .filter((it) => isVariableName(ts, it));
  return [...found, ...variables].sort((a, b) => a.pos - b.pos);
}

function useOf(ts: Compiler, reference: ts.Node): Marker | Misuse | undefined {
  const imported = importOf(ts, reference);
  if (imported?.name !== MARKER) return undefined;
  const callee = wrapped(ts, reference);
  const { parent } = callee;
  if (ts.isCallExpression(parent) && parent.expression === callee) {
    return markerAt(ts, parent, imported.module !== "trymark");
  }
  // A barrel compiled to CommonJS has `exports.try$ = lib.try$`, so a `require` may be used as a value.
  if (!imported.isStatic) return undefined;
  if (ts.isExportSpecifier(parent)) return exportMisuse(parent);
  if (ts.isExportAssignment(parent)) return "renamed";
  const isDeclaration =
    ts.isIdentifier(reference) && resolve(ts, reference.text, reference) === reference;
  return isDeclaration || ts.findAncestor(reference, (it) => isType(ts, it)) ? undefined : "value";
}

function markerAt(ts: Compiler, call: ts.CallExpression, isInterop: boolean): Marker | Misuse {
  if (ts.isOptionalChain(call)) return "value";
  const [operand, converter] = call.arguments;
  if (!operand || call.arguments.length > 2 || call.arguments.some(ts.isSpreadElement)) {
    return "arguments";
  }
  const owner = placeOf(ts, call);
  if (typeof owner === "string") return owner;
  return isAssigned(ts, call) ? "assigned" : { call, operand, converter, owner, isInterop };
}

function exportMisuse(node: ts.ExportSpecifier): Misuse | undefined {
  const isTypeOnly = node.isTypeOnly || node.parent.parent.isTypeOnly;
  return isTypeOnly || node.name.text === MARKER ? undefined : "renamed";
}

/** `const { try$ } = namespace` takes the marker as a value. */
function destructuringMisuse(ts: Compiler, node: ts.BindingElement): Misuse | undefined {
  const declaration = node.parent.parent;
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  const imported = importOf(ts, unwrapped(ts, declaration.initializer));
  return imported?.isStatic && imported.name === undefined ? "value" : undefined;
}
