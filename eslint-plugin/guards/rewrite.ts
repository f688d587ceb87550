// The edits that put a marker in place of a guard.
import type { TSESTree } from "@typescript-eslint/utils";
import { losesComments } from "../edits/comments.js";
import { asArgument, asArrowBody } from "../edits/operands.js";
import { contains, keyOf } from "../queries/syntax.js";
import { freeName, type Scope } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { fieldRead, type Conversion, type Guard } from "./guard.js";

export interface Replacement {
  readonly range: TSESTree.Range;
  readonly text: string;
}

export interface Rewrite {
  readonly replacements: readonly Replacement[];
  readonly losesComments: boolean;
}

/**
 * `const r = f(); if (!r.ok) return r; const v = r.value;` → `const v = try$(f());`
 * The guard also narrows `r`, which a marker does not, so later code may read only `r.value`.
 */
export function rewriteGuard(file: TypedFile, guard: Guard, marker: string): Rewrite | undefined {
  const { sourceCode } = file;
  const { statement, subject, variable, returns } = guard;
  // `eval` can read a variable by its name.
  if (variable.scope.through.some(({ identifier }) => identifier.name === "eval")) return undefined;
  const others = variable.references
    .map(({ identifier }) => identifier)
    .filter((use) => use !== variable.identifiers[0] && !contains(statement, use));
  const later = others.filter((use) => use.range[0] >= statement.range[1]);
  const reads = later.flatMap((use) => fieldRead(file, use, "value") ?? []);
  const siblings = siblingsOf(statement);
  const index = siblings.indexOf(statement);
  const valueDeclaration =
    later.length === 1 ? valueDeclarationOf(file, siblings[index + 1], later[0]) : undefined;
  if (later.length > 0) {
    if (index < 0) return undefined;
    if (!valueDeclaration && reads.length < later.length) return undefined;
    if (!later.every((use) => contains(statement.parent, use))) return undefined;
  }

  const resultDeclaration =
    others.length === later.length ? resultDeclarationOf(siblings[index - 1], guard) : undefined;
  const operand = resultDeclaration ? asArgument(file, resultDeclaration.init) : subject.name;
  const converter = typeof returns === "object" ? `, ${converterText(file, returns)}` : "";
  const call = `${marker}(${operand}${converter})`;
  const range: TSESTree.Range = [
    (resultDeclaration?.parent ?? statement).range[0],
    (valueDeclaration?.statement ?? statement).range[1],
  ];
  const kept = [
    resultDeclaration?.init,
    typeof returns === "object" ? returns.error : undefined,
    valueDeclaration?.id,
  ];
  const common = { losesComments: losesComments(file, range, kept) };
  const end =
    /;\s*}?$/.test(sourceCode.text.slice(...range)) || !isSafeWithoutSemicolon(file, range)
      ? ";"
      : "";

  if (later.length === 0) return { replacements: [{ range, text: call + end }], ...common };
  if (valueDeclaration) {
    const text = `${valueDeclaration.statement.kind} ${sourceCode.getText(valueDeclaration.id)} = ${call}${end}`;
    return { replacements: [{ range, text }], ...common };
  }
  const name = valueName(file, guard, !!resultDeclaration);
  const replacements = [
    { range, text: `const ${name} = ${call}${end}` },
    ...reads.map((read) => ({ range: read.range, text: name })),
  ];
  return { replacements, ...common };
}

function siblingsOf({ parent }: TSESTree.Statement): readonly TSESTree.Node[] {
  if (parent.type === Syntax.SwitchCase) return parent.consequent;
  return parent.type === Syntax.BlockStatement ? parent.body : [];
}

function soleDeclarator(node: TSESTree.Node | undefined): TSESTree.VariableDeclarator | undefined {
  if (node?.type !== Syntax.VariableDeclaration || node.declarations.length > 1) return undefined;
  return node.kind === "const" || node.kind === "let" ? node.declarations[0] : undefined;
}

/** The `const r = …` just before the guard. An annotation may shape its value, so it stays. */
function resultDeclarationOf(
  previous: TSESTree.Node | undefined,
  { variable }: Guard,
): { init: TSESTree.Expression; parent: TSESTree.Node } | undefined {
  const declarator = soleDeclarator(previous);
  if (!declarator?.init || declarator.id !== variable.identifiers[0]) return undefined;
  return declarator.id.typeAnnotation
    ? undefined
    : { init: declarator.init, parent: declarator.parent };
}

/** The `const v = r.value` or `const { value: v } = r` just after the guard. */
function valueDeclarationOf(
  file: TypedFile,
  next: TSESTree.Node | undefined,
  use: TSESTree.Node | undefined,
): { statement: TSESTree.VariableDeclaration; id: TSESTree.Node } | undefined {
  const declarator = soleDeclarator(next);
  if (!declarator?.init || !use) return undefined;
  const { id, init, parent: statement } = declarator;
  if (init === fieldRead(file, use, "value")) return { statement, id };
  if (init !== use || id.type !== Syntax.ObjectPattern || id.typeAnnotation) return undefined;
  const [field, other] = id.properties;
  const isValue = field?.type === Syntax.Property && !other && keyOf(field) === "value";
  return isValue && field.value.type !== Syntax.AssignmentPattern
    ? { statement, id: field.value }
    : undefined;
}

/** ESLint applies several fixes at once, and each must declare a name of its own. */
const namesGiven = new WeakMap<Scope, string[]>();

/** `userResult` → `user`. Where `r` goes away, a name such as `parsed` passes to the value. */
function valueName(file: TypedFile, { statement, subject }: Guard, isNameFreed: boolean): string {
  const stem = /^(.+?)_?(Result|Res|Option|Opt)$/.exec(subject.name)?.[1];
  const isGenericName = /^(r|res|result|o|opt|option)\d*$/.test(subject.name);
  if (isNameFreed && !stem && !isGenericName) return subject.name;
  const preferred = isGenericName ? "value" : stem && !isKeyword(file, stem) ? stem : undefined;
  const scope = file.sourceCode.getScope(statement);
  const taken = namesGiven.get(scope) ?? [];
  const name = freeName(
    file,
    statement,
    [...(preferred ? [preferred] : []), `${stem ?? subject.name}Value`],
    taken,
  );
  namesGiven.set(scope, [...taken, name]);
  return name;
}

function isKeyword({ ts }: TypedFile, name: string): boolean {
  const { FirstReservedWord, LastFutureReservedWord } = ts.SyntaxKind;
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  return (
    /^(arguments|await|eval|undefined)$/.test(name) ||
    (kind !== undefined && kind >= FirstReservedWord && kind <= LastFutureReservedWord)
  );
}

/** After `try$(…)`, code that starts with a bracket or an operator would go on with the call. */
function isSafeWithoutSemicolon({ sourceCode }: TypedFile, [, end]: TSESTree.Range): boolean {
  return /^[ \t]*(\/\/.*)?(\r?\n\s*(\/\/.*\s*)*[\w$}]|})/.test(
    sourceCode.text.slice(end, end + 500),
  );
}

function converterText(file: TypedFile, { error, originals }: Conversion): string {
  if (originals.length === 0) return `() => ${asArrowBody(file, error)}`;
  const name = freeName(file, error, ["error", "cause"]);
  let text = file.sourceCode.getText(error);
  for (const { range } of originals.toReversed()) {
    const [start, end] = [range[0] - error.range[0], range[1] - error.range[0]];
    text = text.slice(0, start) + name + text.slice(end);
  }
  return `(${name}) => ${asArrowBody(file, error, text)}`;
}
