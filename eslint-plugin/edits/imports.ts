// How an edit names an export of another module, and imports it if it must.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isFromPackage, resolveAlias, symbolOf } from "../queries/declarations.js";
import { variableAt } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

export interface Name {
  readonly text: string;
  readonly addImport: (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];
}

export interface Export {
  readonly name: string;
  readonly kind: "value" | "type";
  readonly is: (symbol: ts.Symbol) => boolean;
  /** Where to import it from, if no module that the file imports has it. */
  readonly home: () => string | undefined;
}

/** An export of trymark, as it can be written at `node`. */
export function nameOfOurs(
  file: TypedFile,
  node: TSESTree.Node,
  name: string,
  kind: Export["kind"] = "value",
): Name | undefined {
  const is = (symbol: ts.Symbol) => isFromPackage(symbol, "trymark");
  const home = () => (canImportTrymark(file) ? "trymark" : undefined);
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

  for (const specifier of usable.flatMap(({ specifiers }) => specifiers)) {
    const local = specifier.local.name;
    if (variableAt(file, node, local)?.defs[0]?.node !== specifier) continue;
    if (specifier.type === Syntax.ImportNamespaceSpecifier) return inScope(`${local}.${name}`);
    if (specifier.type !== Syntax.ImportSpecifier) continue;
    if (specifier.importKind === "type" && kind === "value") continue;
    if (file.sourceCode.getText(specifier.imported) === name) return inScope(local);
  }
  if (variableAt(file, node, name)?.defs.length) return undefined;

  const last = usable
    .flatMap(({ specifiers }) => specifiers)
    .findLast((specifier) => specifier.type === Syntax.ImportSpecifier);
  if (last) {
    const isTypeOnly = usable.some((each) => each === last.parent && each.importKind === "type");
    const modifier = kind === "type" && !isTypeOnly ? "type " : "";
    const addImport: Name["addImport"] = (fixer) => [
      fixer.insertTextAfter(last, `, ${modifier}${name}`),
    ];
    return { text: name, addImport };
  }

  const neighbour = sources[0] ?? imports.at(-1);
  const home = sources[0]?.source.value ?? wanted.home();
  if (!neighbour || home === undefined) return undefined;
  const quote = neighbour.source.raw.charAt(0);
  const from = quote + home + quote;
  const end = file.sourceCode.getText(neighbour).endsWith(";") ? ";" : "";
  const line = `import ${kind === "type" ? "type " : ""}{ ${name} } from ${from}${end}`;
  const anchor = trailingComment(file, neighbour) ?? neighbour;
  const newline = file.sourceCode.text.includes("\r\n") ? "\r\n" : "\n";
  return { text: name, addImport: (fixer) => [fixer.insertTextAfter(anchor, newline + line)] };
}

function inScope(text: string): Name {
  return { text, addImport: () => [] };
}

function trailingComment(file: TypedFile, node: TSESTree.Node): TSESTree.Comment | undefined {
  return file.sourceCode
    .getCommentsAfter(node)
    .findLast((comment) => comment.loc.start.line === node.loc.end.line);
}

function canImportTrymark({ ts, program, sourceFile }: TypedFile): boolean {
  const options = program.getCompilerOptions();
  return !!ts.resolveModuleName("trymark", sourceFile.fileName, options, ts.sys).resolvedModule;
}
