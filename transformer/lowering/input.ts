// The tree to lower. Other transformers run first, so that they see the code that the user wrote,
// and it may no longer be the tree that was parsed and analysed. The nodes that they made have no
// `parent`, and often no position.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Marker } from "../../analysis/syntax/markers.js";
import { unwrapped, walk } from "../../analysis/syntax/tree.js";

/** A marker, with its nodes as they stand in the tree to lower. */
export interface PlacedMarker extends Marker {
  /** The same marker as the user wrote it. */
  readonly written: Marker;
}

/** The names that other transformers have added or moved. The file's text says nothing of them. */
export interface ForeignNames {
  readonly used: ReadonlySet<string>;
  readonly declared: ReadonlySet<string>;
}

export interface Input {
  readonly parsed: ts.SourceFile;
  readonly markers: readonly PlacedMarker[];
  readonly foreignNames: ForeignNames;
  readonly parentOf: (node: ts.Node) => ts.Node | undefined;
}

/** Finds the markers of `parsed` in `file`. Throws if one can no longer mean what it did. */
export function readInput(
  ts: Compiler,
  file: ts.SourceFile,
  parsed: ts.SourceFile,
  markers: readonly Marker[],
): Input {
  const foreignNames = { used: new Set<string>(), declared: new Set<string>() };
  if (file === parsed) {
    const placed = markers.map((written) => ({ ...written, written }));
    return { parsed, markers: placed, foreignNames, parentOf: (node) => node.parent };
  }

  const parents = new Map<ts.Node, ts.Node>();
  const calls: ts.CallExpression[] = [];
  walk(ts, file, (node, parent) => {
    if (node === file) return;
    parents.set(node, parent);
    if (ts.isCallExpression(node)) calls.push(node);
    if (!ts.isIdentifier(node) || (ts.isParseTreeNode(node) && ts.getParseTreeNode(parent))) return;
    const isName = "name" in parent && parent.name === node;
    if (isName && ts.isPropertyAccessExpression(parent)) return;
    foreignNames.used.add(node.text);
    if (isName) foreignNames.declared.add(node.text);
  });

  const parentOf = (node: ts.Node): ts.Node | undefined => parents.get(node);
  const byName = new Map(markers.map((it) => [calleeName(ts, it.call), it]));
  const spelling = (name: ts.Node): string | undefined =>
    ts.isIdentifier(name) || ts.isStringLiteralLike(name) ? name.text : undefined;
  const bySpelling = new Map([...byName].map(([name, marker]) => [spelling(name), marker]));
  const placed = new Map<Marker, PlacedMarker>();
  for (const call of calls) {
    const name = calleeName(ts, call);
    const written = byName.get(ts.getOriginalNode(name));
    if (!written) {
      const lookalike = !ts.getParseTreeNode(name) && bySpelling.get(spelling(name));
      if (lookalike) throw cannotCompile(lookalike, "Another transformer has made it anew.");
      continue;
    }
    if (placed.has(written)) throw cannotCompile(written, "Another transformer has copied it.");
    const [operand, converter, extra] = call.arguments;
    if (!operand || extra || call.arguments.some(ts.isSpreadElement))
      throw cannotCompile(written, "Another transformer has changed its arguments.");
    const owner = ownerNow(ts, call, written, parentOf);
    if (!owner)
      throw cannotCompile(written, "Another transformer has moved it out of its function.");
    placed.set(written, { ...written, call, operand, converter, owner, written });
  }
  return { parsed, markers: [...placed.values()], foreignNames, parentOf };
}

export function cannotCompile({ call }: Marker, why: string): Error {
  const file = call.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(call.getStart(file));
  return new Error(
    `${file.fileName}:${line + 1}:${character + 1}: trymark could not compile this try$.\n` +
      `  ${why} Give it a statement of its own: \`const value = try$(result)\`.`,
  );
}

/** The `f` of `f()`, `a.f()` or `a["f"]()`. */
function calleeName(ts: Compiler, call: ts.CallExpression): ts.Node {
  const callee = unwrapped(ts, call.expression);
  if (ts.isPropertyAccessExpression(callee)) return callee.name;
  return ts.isElementAccessExpression(callee) ? callee.argumentExpression : callee;
}

/**
 * The function around `call`, if the user's own `return` beside the marker would leave it too. That
 * holds where a whole body has moved, as in `traced(() => { body })`, but not in `lazy(() => try$(r))`.
 */
function ownerNow(
  ts: Compiler,
  call: ts.Node,
  { owner }: Marker,
  parentOf: Input["parentOf"],
): Marker["owner"] | undefined {
  let keepsItsReturn = false;
  for (let child = call, parent; (parent = parentOf(child)); child = parent) {
    const written = ts.getParseTreeNode(child);
    keepsItsReturn ||=
      written !== undefined &&
      (written === owner.body || ts.isStatement(written)) &&
      ts.findAncestor(written.parent, ts.isFunctionLike) === owner;
    const endsFunction =
      ts.isParameter(parent) ||
      ts.isClassStaticBlockDeclaration(parent) ||
      (ts.isPropertyDeclaration(parent) && child === parent.initializer);
    if (endsFunction) return undefined;
    if (!ts.isFunctionLike(parent) || !("body" in parent) || child !== parent.body) continue;
    if (ts.isConstructorDeclaration(parent) || ts.isSetAccessorDeclaration(parent))
      return undefined;
    const isSame = keepsItsReturn || ts.getOriginalNode(parent) === owner;
    return isSame && !parent.asteriskToken === !owner.asteriskToken ? parent : undefined;
  }
  return undefined;
}
