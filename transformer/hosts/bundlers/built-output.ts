// Finds uncompiled markers in JavaScript that any tool has built: bundled or not, minified or not.
//
// A marker shows in one of two ways. It may still be called by its name, as in `(0, lib.try$)(r)`.
// Or the bundle holds the runtime's `try$`, which is known by what it throws, under whatever name a
// minifier has given it. That function alone is harmless, so we follow it to its calls.
import { dirname, resolve as resolvePath } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { loadParser } from "../../../analysis/compiler/load-compiler.js";
import { MARKER } from "../../../analysis/syntax/markers.js";
import { resolve } from "../../../analysis/syntax/scopes.js";
import { spellingsOf } from "../../../analysis/syntax/spellings.js";
import { isComma, isVariableName, isWrapper } from "../../../analysis/syntax/tree.js";
import { MARKER_WORD, parse, placeIn } from "../../source/transform-source.js";
import { syntaxErrors } from "../../../analysis/compiler/parsed-file.js";

export interface Sighting {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** Why it cannot be told whether a marker is here. Without it, one is. */
  readonly doubt?: string;
}

const PANIC = "try$ was not compiled. Run: npx trymark doctor";

/** `outputs` has the text of each built script, by its absolute path. */
export function markersIn(outputs: ReadonlyMap<string, string>): Sighting[] {
  const search = new Search(outputs);
  for (const [path, code] of outputs) if (MARKER_WORD.test(code)) search.file(path);
  return [...search.sightings.values()];
}

class Search {
  readonly sightings = new Map<unknown, Sighting>();
  readonly #files = new Map<string, ts.SourceFile[]>();
  readonly #followed = new Set<ts.Node>();
  readonly #ts: Compiler = loadParser();

  constructor(private readonly outputs: ReadonlyMap<string, string>) {}

  file(path: string): void {
    const ts = this.#ts;
    for (const file of this.#parsed(path)) {
      // Another library may have a function of this name, as the output of Gleam does.
      const hasNamesake = spellingsOf(ts, file)
        .identifiers.get(MARKER)
        ?.some(
          ({ parent }) =>
            (ts.isFunctionDeclaration(parent) || ts.isMethodDeclaration(parent)) &&
            !parent.getText().includes(PANIC),
        );
      for (const read of this.#readsOf(file, MARKER)) {
        if (!hasNamesake || !isCalled(ts, read)) this.#follow(read);
        else this.#report(read, "This try$ may be trymark's, or another function of that name.");
      }
      for (const text of spellingsOf(ts, file).strings.get(PANIC) ?? []) {
        const owner = ts.findAncestor(text, ts.isFunctionLike);
        const body = owner && "body" in owner ? owner.body : undefined;
        const isAlone = body && (!ts.isBlock(body) || body.statements.length === 1);
        // If it stands among other code, a minifier has written it in place of a call.
        if (!isAlone || owner?.parameters.length !== 0) this.#report(text);
        else if (ts.isFunctionDeclaration(owner) && owner.name) this.#followVariable(owner.name);
        else this.#follow(owner);
      }
    }
  }

  /** A script, and the code that it gives to `eval`, as webpack's development builds do. */
  #parsed(path: string): ts.SourceFile[] {
    const ts = this.#ts;
    const read = (code: string): ts.SourceFile[] => {
      const file = parse(ts, code, path, "jsx");
      const [error] = syntaxErrors(file);
      if (error) {
        const doubt = "This file cannot be parsed.";
        this.sightings.set(path, { path, ...placeIn(file, error.start), doubt });
        return [];
      }
      const evaluated = [...spellingsOf(ts, file).strings]
        .filter(([text, [node]]) => text.includes(MARKER) && ts.findAncestor(node, isEval))
        .flatMap(([text]) => read(text));
      return [file, ...evaluated];
    };
    const isEval = (node: ts.Node): boolean =>
      ts.isCallExpression(node) && node.expression.getText() === "eval";
    if (!this.#files.has(path)) this.#files.set(path, read(this.outputs.get(path) ?? ""));
    return this.#files.get(path)!;
  }

  /** Each `lib.name`, `{ name: local } = lib` and `import { name as local }`. */
  #readsOf(file: ts.SourceFile, name: string): ts.Node[] {
    const ts = this.#ts;
    const { identifiers, strings } = spellingsOf(ts, file);
    return [...(identifiers.get(name) ?? []), ...(strings.get(name) ?? [])].flatMap((word) => {
      const node = word.parent;
      const isRead =
        (ts.isPropertyAccessExpression(node) && node.name === word) ||
        (ts.isElementAccessExpression(node) && !ts.isIdentifier(word)) ||
        ((ts.isImportSpecifier(node) || ts.isBindingElement(node)) &&
          (node.propertyName ?? node.name) === word);
      return isRead ? [node] : [];
    });
  }

  /** Looks at what is done with `marker`. */
  #follow(marker: ts.Node): void {
    const ts = this.#ts;
    if (ts.isImportSpecifier(marker) || ts.isBindingElement(marker)) {
      return this.#followVariable(marker.name);
    }
    const value = outermost(ts, marker);
    const { parent } = value;
    if (isCalled(ts, value)) return this.#report(value);
    if (ts.isVariableDeclaration(parent)) return this.#followVariable(parent.name);
    if (ts.isBinaryExpression(parent) && parent.operatorToken.getText() === "=") {
      if (parent.left === value) return;
      if (ts.isIdentifier(parent.left)) return this.#followVariable(parent.left);
    }
    const name = exportedName(ts, value);
    // All that is called by the marker's own name is looked at anyway.
    if (name === MARKER) return;
    if (name === undefined || !this.#followExport(value, name)) {
      this.#report(value, "trymark's own try$ is handed on here in a way that cannot be followed.");
    }
  }

  #followVariable(name: ts.BindingName): void {
    const ts = this.#ts;
    const declared = ts.isIdentifier(name) ? resolve(ts, name.text, name) : undefined;
    if (!declared) return this.#report(name, "trymark's own try$ is put in an unknown variable.");
    if (this.#followed.has(declared)) return;
    this.#followed.add(declared);
    for (const use of spellingsOf(ts, name.getSourceFile()).identifiers.get(declared.text) ?? []) {
      if (use === declared || !isVariableName(ts, use)) continue;
      if (resolve(ts, use.text, use) !== declared) continue;
      // The function names itself, to keep its frame out of the stack.
      const [, message] = ts.isCallExpression(use.parent) ? use.parent.arguments : [];
      if (!message?.getText().includes(PANIC)) this.#follow(use);
    }
  }

  /** Follows the marker from a module that exports it as `name`. Gives whether any code takes it. */
  #followExport(value: ts.Node, name: string): boolean {
    const ts = this.#ts;
    const from = value.getSourceFile().fileName;
    const reads = [...this.outputs]
      .filter(([, code]) => code.includes(name))
      .flatMap(([path]) => this.#parsed(path))
      .flatMap((file) => this.#readsOf(file, name));
    if (ts.isExportSpecifier(value.parent)) {
      const imports = reads.filter(ts.isImportSpecifier).filter((read) => {
        const module = read.parent.parent.parent.moduleSpecifier.getText().slice(1, -1);
        return resolvePath(dirname(read.getSourceFile().fileName), module) === resolvePath(from);
      });
      imports.forEach((read) => this.#follow(read));
      return imports.length > 0;
    }
    // A bundler gives a short name only to an export that is in use, so a call by it is of this one.
    const call = reads.find((read) => isCalled(ts, read));
    if (call) this.#report(call);
    return call !== undefined;
  }

  #report(node: ts.Node, doubt?: string): void {
    const file = node.getSourceFile();
    const path = file.fileName;
    const isEvaluated = this.#files.get(path)?.[0] !== file;
    const place = isEvaluated ? { line: 1, column: 1 } : placeIn(file, node.getStart());
    this.sightings.set(node, { path, ...place, ...(doubt && { doubt }) });
  }
}

/** `node` with the parentheses and commas around it, as in `(0, lib.try$)`. */
function outermost(ts: Compiler, node: ts.Node): ts.Node {
  while (isWrapper(ts, node.parent) || isComma(ts, node.parent)) node = node.parent;
  return node;
}

function isCalled(ts: Compiler, value: ts.Node): boolean {
  const callee = outermost(ts, value);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
}

/**
 * The `name` in each way that bundlers export `value`: `export { value as name }`, `exports.name =
 * value`, `{ name: () => value }`, `["name", 0, value]` and `define(exports, "name", { get: … })`.
 */
function exportedName(ts: Compiler, value: ts.Node): string | undefined {
  const { parent } = value;
  if (ts.isExportSpecifier(parent)) return parent.name.text;
  if (ts.isBinaryExpression(parent) && ts.isPropertyAccessExpression(parent.left)) {
    return parent.left.name.text;
  }
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const getter = ts.findAncestor(parent, ts.isFunctionLike);
    return getter && exportedName(ts, getter);
  }
  const member = ts.isObjectLiteralElement(value) ? value : parent;
  if (ts.isObjectLiteralElement(member)) {
    const name = member.name?.getText().replace(/["'`]/g, "");
    return name === "get" || name === "value" ? exportedName(ts, member.parent) : name;
  }
  const list = ts.isCallExpression(parent)
    ? parent.arguments
    : ts.isArrayLiteralExpression(parent)
      ? parent.elements
      : [];
  const before = list.filter(({ pos }) => pos < value.pos).slice(-2);
  return before.findLast(ts.isStringLiteralLike)?.text;
}
