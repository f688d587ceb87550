import { relative } from "node:path";
import type ts from "typescript";
import { freshNames } from "../fresh-names.js";
import { CannotWrite, type EditedFile, type TextEdit } from "./edits.js";
import { importEdits, type NewImport } from "./import-edits.js";
import { importSourceOf, type ImportSource } from "./import-sources.js";
import { exportedName, scopeAt, targetOf } from "./symbols.js";

/** How a name is used. With "typeof", a value is named in a type, and needs no import at run time. */
export type Use = "type" | "namespace" | "typeof" | "value";

/** Says how the edits of one file write each symbol, and collects the imports that they need. */
export class Names {
  readonly #imports: (NewImport & { readonly symbol: ts.Symbol })[] = [];
  /** The globals that have been named, which no new import may hide. */
  readonly #globals = new Set<string>();

  constructor(readonly file: EditedFile) {}

  /** The imports that the names given so far need. */
  get imports(): readonly NewImport[] {
    return this.#imports;
  }

  importEdits(): TextEdit[] {
    return importEdits(this.file, this.#imports);
  }

  /** What `write` gives, or why it could not. In that case the imports that it asked for are dropped. */
  attempt<Written>(write: () => Written): Written | CannotWrite {
    const count = this.#imports.length;
    try {
      return write();
    } catch (error) {
      if (!(error instanceof CannotWrite)) throw error;
      this.#imports.length = count;
      return error;
    }
  }

  /** How to write `symbol` at `place`, which for a function is its return type. Throws CannotWrite. */
  nameOf(symbol: ts.Symbol, place: ts.Node, use: Use = "type"): string {
    const name =
      this.nameInScope(symbol, place, use) ??
      this.#nameInContainer(symbol, place, use) ??
      this.#import(symbol, place, use);
    if (name === undefined) throw new CannotWrite(whyUnnameable(this.file, symbol));
    return name;
  }

  /** As `nameOf`, for a global type such as `Promise`. */
  nameOfGlobal(name: string, place: ts.Node): string {
    const { ts, checker } = this.file;
    const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
    if (!symbol) throw new CannotWrite(`The \`lib\` of tsconfig.json has no \`${name}\`.`);
    return this.nameOf(symbol, place);
  }

  /** As `nameOf`, but only if no new import is needed. */
  nameInScope(symbol: ts.Symbol, place: ts.Node, use: Use = "type"): string | undefined {
    const { ts, checker, sourceFile } = this.file;
    const { Type, Namespace, Value } = ts.SymbolFlags;
    const meaning = { type: Type, namespace: Namespace, typeof: Value, value: Value }[use];
    const scope = scopeAt(this.file, place);
    const lookUp = (name: string, flags: ts.SymbolFlags): ts.Symbol | undefined => {
      const found = checker.resolveName(name, scope, flags, false);
      const isErased = found?.declarations?.some(ts.isTypeOnlyImportDeclaration);
      return found && !(isErased && use === "value") ? targetOf(this.file, found) : undefined;
    };

    const own = declaredName(this.file, symbol);
    const isGlobal = checker.resolveName(own, undefined, meaning, false) === symbol;
    if (isGlobal) this.#globals.add(own);
    const isHidden = isGlobal && this.#imports.some(({ local }) => local === own);
    if (!isHidden && lookUp(own, meaning) === symbol) return own;
    if (isGlobal) return `globalThis.${own}`;

    const locals = sourceFile.statements.flatMap((each) => importedNames(this.file, each));
    const renamed = locals.find((local) => lookUp(local, meaning) === symbol);
    if (renamed !== undefined) return renamed;
    for (const local of locals) {
      const module = lookUp(local, meaning === Value ? Value : Namespace);
      const isModule = module && module.flags & ts.SymbolFlags.Module;
      const member = isModule ? exportedName(this.file, module, symbol) : undefined;
      if (member !== undefined) return `${local}.${member}`;
    }
    return undefined;
  }

  /** A member of a namespace, as `Api.User`. */
  #nameInContainer(symbol: ts.Symbol, place: ts.Node, use: Use): string | undefined {
    const { ts, checker } = this.file;
    const container = ts.findAncestor(symbol.declarations?.[0]?.parent, ts.isModuleDeclaration);
    if (!container || !ts.isIdentifier(container.name)) return undefined;
    const namespace = checker.getSymbolAtLocation(container.name);
    const member = namespace && exportedName(this.file, namespace, symbol);
    if (!namespace || member === undefined) return undefined;
    const outer = this.attempt(() =>
      this.nameOf(namespace, place, use === "type" ? "namespace" : use),
    );
    return outer instanceof CannotWrite ? undefined : `${outer}.${member}`;
  }

  #import(symbol: ts.Symbol, place: ts.Node, use: Use): string | undefined {
    const { ts, sourceFile } = this.file;
    const isType = use !== "value";
    const earlier = this.#imports.find(
      (each) =>
        each.symbol === symbol && (isType || !each.isType) && !this.#isDeclared(each.local, place),
    );
    if (earlier) return earlier.local;
    // An import would turn a script into a module, and a file cannot import from itself.
    const isOwn = symbol.declarations?.[0]?.getSourceFile() === sourceFile;
    if (isOwn || !ts.isExternalModule(sourceFile)) return undefined;
    const source = importSourceOf(this.file, symbol);
    if (!source) return undefined;
    const local = this.#freeName(symbol, source, place);
    this.#imports.push({ ...source, local, isType, symbol });
    return local;
  }

  /** The name of the export, or if that is taken, one such as `NeverthrowResult`. */
  #freeName(symbol: ts.Symbol, { module, name }: ImportSource, place: ts.Node): string {
    const { ts, checker, sourceFile } = this.file;
    const isFree = (local: string): boolean => {
      if (this.#isDeclared(local, place) || this.#globals.has(local)) return false;
      if (this.#imports.some((each) => each.local === local)) return false;
      const isGlobal = checker.resolveName(local, undefined, ts.SymbolFlags.All, false);
      return !isGlobal || !sourceFile.text.split(/[^\p{ID_Continue}$]+/u).includes(local);
    };
    const plain = name === "default" ? declaredName(this.file, symbol) : name;
    if (plain !== "default" && isFree(plain)) return plain;
    const words = module.replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, "").replace(/^.*\//, "");
    const prefix = (words.match(/[a-z][a-z\d]*/gi) ?? ["Other"])
      .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
      .join("");
    return freshNames(prefix + (plain === "default" ? "" : plain), isFree)();
  }

  #isDeclared(name: string, place: ts.Node): boolean {
    const { ts, checker } = this.file;
    return !!checker.resolveName(name, scopeAt(this.file, place), ts.SymbolFlags.All, true);
  }
}

/** The symbol of `export default class Job` is named "default". */
function declaredName({ ts }: EditedFile, symbol: ts.Symbol): string {
  const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

function importedNames({ ts }: EditedFile, statement: ts.Statement): string[] {
  if (ts.isImportEqualsDeclaration(statement)) return [statement.name.text];
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const bindings = clause?.namedBindings;
  const named = !bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings];
  return [clause, ...named].flatMap((each) => each?.name?.text ?? []);
}

function whyUnnameable(file: EditedFile, symbol: ts.Symbol): string {
  const { ts, checker, sourceFile } = file;
  const declaration = symbol.declarations?.[0];
  const name = declaredName(file, symbol);
  if (!declaration) return `\`${name}\` is not declared.`;
  if (!ts.getNameOfDeclaration(declaration) || ts.isClassExpression(declaration)) {
    return "It holds the type of a class expression. Declare that class, or give it an interface.";
  }
  const home = declaration.getSourceFile();
  if (ts.findAncestor(declaration.parent, ts.isFunctionLike)) {
    return `\`${name}\` is declared inside a function. Move it out.`;
  }
  if (home === sourceFile) return `Another \`${name}\` hides the one that is meant. Rename it.`;
  const path = relative("", home.fileName);
  const module = checker.getSymbolAtLocation(home);
  const exported = module && exportedName(file, module, symbol);
  if (exported === undefined) return `\`${name}\` is not exported from ${path}. Export it.`;
  // Hono's base class is declared as `Hono` too, and exported as `HonoBase`.
  const shown = exported === "default" ? name : exported;
  return `\`${shown}\` is in ${path}, which this file has no way to import. Import it by hand.`;
}
