// Which module a new import should name.
import { posix } from "node:path";
import type ts from "typescript";
import { append, cached, memoizeWeakly } from "../maps.js";
import { installedPackageOf } from "../packages.js";
import type { EditedFile } from "./edits.js";
import { exportedName } from "./symbols.js";

export interface ImportSource {
  readonly module: string;
  /** The name of the export. */
  readonly name: string;
}

/**
 * Where the file can import `symbol` from. A module that the file already uses comes first, so
 * that a barrel stays the only way in.
 */
export function importSourceOf(file: EditedFile, symbol: ts.Symbol): ImportSource | undefined {
  const own = specifiersIn(file, file.sourceFile);
  for (const specifier of own) {
    const module = file.checker.getSymbolAtLocation(specifier);
    const name = module && exportedName(file, module, symbol);
    if (name !== undefined) return { module: specifier.text, name };
  }
  return own.some(isRelative)
    ? (byPath(file, symbol) ?? byModuleName(file, symbol))
    : (byModuleName(file, symbol) ?? byPath(file, symbol));
}

function specifiersIn({ ts }: EditedFile, sourceFile: ts.SourceFile): ts.StringLiteral[] {
  return sourceFile.statements.flatMap((statement) => {
    const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
    const specifier = isLink ? statement.moduleSpecifier : undefined;
    return specifier && ts.isStringLiteral(specifier) ? [specifier] : [];
  });
}

function isRelative({ text }: ts.StringLiteral): boolean {
  return /^\.\.?(\/|$)/.test(text);
}

/** By a package name or a path alias that some file of the program uses. */
function byModuleName(file: EditedFile, symbol: ts.Symbol): ImportSource | undefined {
  for (const [module, specifiers] of modulesImportedByName(file, file.program)) {
    const name = exportedName(file, module, symbol);
    const usable = name !== undefined && specifiers.find((each) => worksHere(file, each, module));
    if (usable) return { module: usable.text, name };
  }
  return undefined;
}

const modulesImportedByName = memoizeWeakly((file: EditedFile, program: ts.Program) => {
  const modules = new Map<ts.Symbol, ts.StringLiteral[]>();
  for (const sourceFile of program.getSourceFiles()) {
    for (const specifier of specifiersIn(file, sourceFile)) {
      const module = !isRelative(specifier) && file.checker.getSymbolAtLocation(specifier);
      if (module) append(modules, module, specifier);
    }
  }
  return modules;
});

/** Whether `specifier`, which another file has, means `module` in this file too. */
function worksHere(file: EditedFile, specifier: ts.StringLiteral, module: ts.Symbol): boolean {
  const { ts, program, checker, sourceFile } = file;
  const isAmbient = !module.declarations?.some(ts.isSourceFile);
  if (isAmbient || isSamePackage(file, specifier.getSourceFile(), sourceFile)) return true;
  const { resolvedModule } = ts.resolveModuleName(
    specifier.text,
    sourceFile.fileName,
    program.getCompilerOptions(),
    ts.sys,
    undefined,
    undefined,
    sourceFile.impliedNodeFormat,
  );
  const resolved = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
  return !!resolved && checker.getSymbolAtLocation(resolved) === module;
}

/** By a relative path to the file that declares `symbol`. */
function byPath(file: EditedFile, symbol: ts.Symbol): ImportSource | undefined {
  const { checker, sourceFile } = file;
  const home = symbol.declarations?.[0]?.getSourceFile();
  const module = home && checker.getSymbolAtLocation(home);
  const name = module && exportedName(file, module, symbol);
  if (!home || name === undefined || !mayReachByPath(file, home)) return undefined;
  const path = posix.relative(posix.dirname(sourceFile.fileName), home.fileName);
  return { module: withExtension(file, path.startsWith("../") ? path : `./${path}`), name };
}

/** A path may lead into another package only if one of the file's paths already does. */
function mayReachByPath(file: EditedFile, home: ts.SourceFile): boolean {
  if (isSamePackage(file, home, file.sourceFile)) return true;
  return specifiersIn(file, file.sourceFile)
    .filter(isRelative)
    .map((specifier) => file.checker.getSymbolAtLocation(specifier)?.declarations?.[0])
    .some((module) => module && isSamePackage(file, home, module.getSourceFile()));
}

const packagesByProgram = new WeakMap<ts.Program, Map<string, string | undefined>>();

function isSamePackage({ ts, program }: EditedFile, a: ts.SourceFile, b: ts.SourceFile): boolean {
  const packages = cached(packagesByProgram, program, () => new Map());
  const [first, second] = [a, b].map(({ fileName }): unknown => {
    const installed = installedPackageOf(fileName)?.folder;
    const folder = posix.dirname(fileName);
    const exists = (path: string): boolean => ts.sys.fileExists(path);
    return (
      installed ?? cached(packages, folder, () => ts.findConfigFile(folder, exists, "package.json"))
    );
  });
  return first === second;
}

/** `./a.ts` as `./a.js`, `./a.ts` or `./a`: as the file's other imports, or else the project's. */
function withExtension(file: EditedFile, path: string): string {
  const { ts, program, sourceFile } = file;
  const modelIn = (each: ts.SourceFile): string | undefined =>
    specifiersIn(file, each)
      .filter(isRelative)
      // `./a.mjs` and `./a.json` have their extension in every style.
      .find(({ text }) => !/\.([cm][jt]s|json|s?css|svg|png|vue|svelte)$/.test(text))?.text;
  let model = modelIn(sourceFile);
  for (const name of program.getRootFileNames()) {
    if (model !== undefined) break;
    const other = program.getSourceFile(name);
    model = other && modelIn(other);
  }
  if (model !== undefined && /\.tsx?$/.test(model) && !/\.d\.[cm]?ts$/.test(path)) return path;

  const { moduleResolution, module = ts.ModuleKind.None } = program.getCompilerOptions();
  const followsNode =
    moduleResolution === ts.ModuleResolutionKind.Node16 ||
    moduleResolution === ts.ModuleResolutionKind.NodeNext ||
    (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext);
  const isNeeded = followsNode && sourceFile.impliedNodeFormat === ts.ModuleKind.ESNext;
  const isWanted = isNeeded || model === undefined || /\.[jt]sx?$/.test(model);
  return path.replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, (_, format: string) =>
    isWanted || format ? `.${format}js` : "",
  );
}
