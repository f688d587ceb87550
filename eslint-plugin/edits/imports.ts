// How an edit names an export of another module, and imports it if it must.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isFromPackage, resolveAlias, symbolOf } from "../queries/declarations.js";
import { variableAt } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { editedText } from "./edit.js";
import { importChanges, type Import } from "./import-changes.js";

export interface Name {
  readonly text: string;
  /** Empty if the name is in scope. */
  readonly imports: readonly Import[];
  readonly addImport: (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];
}

export interface Export {
  readonly name: string;
  readonly kind: "value" | "type";
  readonly is: (symbol: ts.Symbol) => boolean;
  /** Where to import it from, if no module that the file imports has it. */
  readonly home: () => string | undefined;
  /** Whether it can stand in for `symbol`, where the file imports that under the same name. */
  readonly supersedes?: (symbol: ts.Symbol) => boolean;
}

/** An export of trymark, as it can be written at `node`. */
export function nameOfOurs(
  file: TypedFile,
  node: TSESTree.Node,
  name: string,
  kind: Export["kind"] = "value",
): Name | undefined {
  const is = (symbol: ts.Symbol) => isFromPackage(symbol, "trymark");
  const home = () => ifResolved(file, "trymark");
  return nameOf(file, node, { name, kind, is, home });
}

/**
 * An export, as it can be written at `node`; undefined when it cannot be. A new import comes from
 * a module that the file already uses where possible, so a barrel stays the only way in.
 */
export function nameOf(file: TypedFile, node: TSESTree.Node, wanted: Export): Name | undefined {
  const { name, kind } = wanted;
  const imports = file.sourceCode.ast.body.filter((each) => each.type === Syntax.ImportDeclaration);
  const sources = imports.filter(({ source }) => {
    const module = symbolOf(file, source);
    const symbol = module && file.checker.tryGetMemberInModuleExports(name, module);
    return symbol && wanted.is(resolveAlias(file, symbol));
  });
  const usable = sources.filter(({ importKind }) => kind === "type" || importKind !== "type");

  const named = (text: string, needed: readonly Import[] = []): Name => ({
    text,
    imports: needed,
    addImport(fixer) {
      const edits = importChanges(file, needed);
      return edits.map((edit) =>
        fixer.replaceTextRange(edit.range, editedText(file.sourceCode.text, edit.range, [edit])),
      );
    },
  });

  for (const specifier of usable.flatMap(({ specifiers }) => specifiers)) {
    const local = specifier.local.name;
    if (variableAt(file, node, local)?.defs[0]?.node !== specifier) continue;
    if (specifier.type === Syntax.ImportNamespaceSpecifier) return named(`${local}.${name}`);
    if (specifier.type !== Syntax.ImportSpecifier) continue;
    if (specifier.importKind === "type" && kind === "value") continue;
    if (file.sourceCode.getText(specifier.imported) === name) return named(local);
  }

  const namesake = variableAt(file, node, name)?.defs[0]?.node;
  const replaces = namesake?.type === Syntax.ImportSpecifier ? namesake : undefined;
  const replaced = replaces && symbolOf(file, replaces.local);
  if (namesake && !(replaced && wanted.supersedes?.(replaced))) return undefined;
  // An import would turn a script, or a CommonJS module, into an ES module.
  const isModule = file.sourceCode.ast.body.some(({ type }) => /^(Import|Export)/.test(type));
  const module = (usable.at(-1) ?? sources[0])?.source.value ?? wanted.home();
  if (!isModule || module === undefined) return undefined;
  return named(name, [{ module, name, local: name, isType: kind === "type", replaces }]);
}

/** `module`, if the file can import it. */
export function ifResolved(file: TypedFile, module: string): string | undefined {
  const { ts, program, sourceFile } = file;
  const options = program.getCompilerOptions();
  const { resolvedModule } = ts.resolveModuleName(module, sourceFile.fileName, options, ts.sys);
  return resolvedModule && module;
}
