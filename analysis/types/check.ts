import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { checkDirective } from "../compiler/parsed-file.js";
import { append } from "../maps.js";
import { analyse, type Marker } from "../syntax/markers.js";
import { resolve } from "../syntax/scopes.js";
import { unwrapped } from "../syntax/tree.js";
import { converterProblem, operandProblem } from "./arguments.js";
import { silencingLine } from "./directives.js";
import { explain, explainOverloads, type Mismatch } from "./explain.js";
import { failuresOf, hasUnknownError, operandFailures, type Failure } from "./failures.js";
import { misfit } from "./fit.js";
import { checkGenerator } from "./generators.js";
import { hiddenMarkers, isOurMarker } from "./identity.js";
import { admitsAnything, possibleTypes, wordsOf } from "./members.js";
import { queriesOf, type CallSignature, type TypeQueries } from "./queries.js";
import { isAsync, isFixed, overloadsOf, promisedBy, returnsOf, type Returns } from "./returns.js";
import { destinationOf, swallowedErrors } from "./routes.js";
import { shapeOf, TRYMARK } from "./shapes.js";
import { typeCodes, type TypeProblem } from "./type-problem.js";

export type { Remedy, TypeProblem } from "./type-problem.js";

export interface FileCheck<Type> {
  readonly problems: TypeProblem<Type>[];
  /** The lines, from 0, of the `@ts-ignore` and `@ts-expect-error` comments that hid a problem. */
  readonly usedDirectives: ReadonlySet<number>;
}

/** The type problems of the markers in a file, by a TypeScript 5.9 or 6 checker. */
export function checkMarkers(
  ts: Compiler,
  checker: ts.TypeChecker,
  sourceFile: ts.SourceFile,
): TypeProblem[] {
  return checkFile(ts, queriesOf(ts, checker), sourceFile).problems;
}

/**
 * Whether `try$` of a value of type `operand`, with no converter, would pass the check in `owner`.
 * Another library's Result needs the `try$` of `trymark/interop`.
 */
export function canPropagate<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  operand: Type,
): boolean {
  const failures = operandFailures(types, operand);
  return (
    possibleTypes(types, operand).every((member) => shapeOf(types, member)) &&
    returnsOf(ts, types, owner).promised.every((promised) =>
      failures.every((failure) => misfit(types, failure, promised).length === 0),
    ) &&
    fitNoOverload(types, failures, overloadsOf(ts, types, owner), isAsync(ts, owner)).length === 0
  );
}

/** Checks that whatever a marker can return fits what its function's callers are told. */
export function checkFile<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  sourceFile: ts.SourceFile,
): FileCheck<Type> {
  const usedDirectives = new Set<number>();
  if (sourceFile.isDeclarationFile || checkDirective(sourceFile) === false) {
    return { problems: [], usedDirectives };
  }
  const { markers } = analyse(ts, sourceFile);
  const found = hiddenMarkers(ts, types, sourceFile);

  const byOwner = new Map<ts.SignatureDeclaration, Marker[]>();
  const isForeign = foreignTest(ts, types);
  for (const marker of markers) {
    if (isForeign(marker)) found.push(foreignMarker(marker));
    else append(byOwner, marker.owner, marker);
  }
  // A callback comes before the function around it, which may only inherit its fault.
  const openCalls: ts.Node[] = [];
  for (const [owner, own] of [...byOwner].sort(([a], [b]) => a.end - b.end)) {
    const problems = checkFunction(ts, types, owner, own, openCalls);
    // One annotation answers them all. Those that a comment hides stay, so that it counts as used.
    const isRepeatable = ({ code, node }: TypeProblem<Type>): boolean =>
      code === typeCodes.annotationNeeded && silencingLine(sourceFile, node) === undefined;
    const first = problems.find(isRepeatable);
    for (const it of problems) if (it === first || !isRepeatable(it)) found.push(it);
  }

  const problems = found.filter(({ node }) => {
    const line = silencingLine(sourceFile, node);
    if (line !== undefined) usedDirectives.add(line);
    return line === undefined;
  });
  return { problems: problems.sort((a, b) => a.node.pos - b.node.pos), usedDirectives };
}

/** Asks what `checkFile` will ask of correct code, for all of `files` in a few batches. */
export function askAhead<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  files: readonly ts.SourceFile[],
): void {
  const firsts = files.flatMap((file) => analyse(ts, file).markers.slice(0, 1));
  const callees = firsts.filter((it) => it.isInterop).map(({ call }) => call.expression);
  const markers = files.flatMap((file) => analyse(ts, file).markers);
  const results = [
    ...markers.map(({ operand }) => operand),
    ...markers.flatMap(({ owner: { type } }) => (type && ts.isTypeReferenceNode(type) ? type : [])),
  ];
  const converters = markers.flatMap(({ converter }) => converter ?? []);
  types.askAbout([...callees, ...results, ...converters]);

  // Many markers share a type, so what depends only on that is asked first.
  const typesOf = (nodes: ts.Node[]): Type[] => [...new Set(nodes.map((it) => types.typeAt(it)))];
  const aboutResult = (type: Type): unknown => {
    const isPromise = types.members(type).length === 1 && types.property(type, "then");
    return operandFailures(types, (isPromise && types.awaited(type)) || type);
  };
  const questions = [
    ...typesOf(results).map((type) => () => aboutResult(type)),
    ...typesOf(converters).map((type) => () => types.signatures(type)[0]?.returnType),
    ...firsts.map((marker) => () => foreignTest(ts, types)(marker)),
  ];
  types.each(questions, (ask) => ask());
  types.each(markers, (marker) => checkFunction(ts, types, marker.owner, [marker]));
}

/** Syntax takes any import named `try$` for the marker. Only types can tell that it is another's. */
function foreignTest<Type>(ts: Compiler, types: TypeQueries<Type>): (marker: Marker) => boolean {
  // The callee is an import, so within a file the same text means the same function.
  const verdicts = new Map<string, boolean>();
  return ({ call, isInterop }) => {
    // It is imported from "trymark" itself.
    if (!isInterop) return false;
    const name = calleeName(ts, call);
    let verdict = verdicts.get(name);
    if (verdict === undefined) {
      const callee = types.typeAt(call.expression);
      verdict = !admitsAnything(types, callee) && !isOurMarker(types, callee);
      verdicts.set(name, verdict);
    }
    return verdict;
  };
}

function calleeName(ts: Compiler, { expression }: ts.CallExpression): string {
  return ts.isIdentifier(expression) ? expression.text : expression.getText();
}

function foreignMarker<Type>({ call }: Marker): TypeProblem<Type> {
  return {
    code: typeCodes.foreignMarker,
    node: call,
    message:
      "This try$ is not trymark's, but every import of that name is compiled as the marker.\n" +
      '  Import try$ from "trymark", or export the other function under another name.',
  };
}

/**
 * Checks the markers of one function. `openCalls` lists the calls whose `unknown` error has been
 * blamed on their callback, and gains the one that this function is passed to, if it is at fault.
 */
export function checkFunction<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  markers: readonly Marker[],
  openCalls: ts.Node[] = [],
): TypeProblem<Type>[] {
  if (markers[0]?.owner.asteriskToken) return checkGenerator(ts, types, owner, markers);
  const returns = returnsOf(ts, types, owner);
  const overloads = overloadsOf(ts, types, owner);
  const async = isAsync(ts, owner);
  const problems: TypeProblem<Type>[] = [];
  const mismatches: Mismatch<Type>[] = [];
  const allFailures: Failure<Type>[] = [];
  /** The types of the operands that have passed with no converter, by how the marker is named. */
  const passed = new Map<Type, string>();

  for (const marker of markers) {
    const operand = types.typeAt(marker.operand);
    const name = calleeName(ts, marker.call);
    if (!marker.converter && passed.get(operand) === name) continue;
    const unusable = operandProblem(ts, types, marker, operand);
    const problem = unusable ?? converterProblem(types, marker);
    if (problem) problems.push(problem);
    if (unusable) continue;

    let failures = failuresOf(types, marker, operand);
    const open = marker.converter ? undefined : failures.find((it) => hasUnknownError(types, it));
    const swallowed = open && swallowedErrors(ts, types, marker);
    if (swallowed) failures = swallowed.map((error) => ({ ...open, error, whole: undefined }));
    else if (open && comesFrom(ts, marker.operand, openCalls)) continue;
    allFailures.push(...failures);
    const mismatch = mismatchOf(types, marker, failures, returns);
    if (mismatch) {
      const further = checkHandedOn(ts, types, marker, failures);
      if (further) problems.push(...further);
      else mismatches.push(mismatch);
    } else {
      const misfits = fitNoOverload(types, failures, overloads, async);
      if (misfits.length > 0) problems.push(explainOverloads(ts, types, marker, misfits));
      else if (!marker.converter && !swallowed) passed.set(operand, name);
    }
  }

  const isShown = ({ marker: { call } }: Mismatch<Type>): boolean =>
    silencingLine(call.getSourceFile(), call) === undefined;
  if (returns.openCall && mismatches.some(isShown)) openCalls.push(returns.openCall);
  return [...problems, ...mismatches.map((it) => explain(ts, types, returns, allFailures, it))];
}

function mismatchOf<Type>(
  types: TypeQueries<Type>,
  marker: Marker,
  failures: readonly Failure<Type>[],
  returns: Returns<Type>,
): Mismatch<Type> | undefined {
  for (const promised of returns.promised) {
    const [first, ...rest] = failures.flatMap((failure) => misfit(types, failure, promised));
    if (first) return { marker, promised, misfits: [first, ...rest] };
  }
  return undefined;
}

/**
 * Checks a callback's marker against the function that its Result goes straight on to.
 * Undefined if there is none, so that the callback needs a return type of its own.
 */
function checkHandedOn<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  marker: Marker,
  failures: Failure<Type>[],
): TypeProblem<Type>[] | undefined {
  // `Result.all` and its kin take no other failure.
  if (!failures.every(({ kind, library }) => kind === "Err" && library === TRYMARK))
    return undefined;
  const destination = destinationOf(ts, types, marker.owner);
  if (!destination) return undefined;
  const { owner, returns } = destination;
  // It holds a marker or a `return`, so it is a function with a body.
  const moved = { ...marker, owner: owner as Marker["owner"] };
  const mismatch = mismatchOf(types, moved, failures, returns);
  if (mismatch) {
    return isFixed(returns) ? [explain(ts, types, returns, failures, mismatch)] : undefined;
  }
  const misfits = fitNoOverload(types, failures, overloadsOf(ts, types, owner), returns.inPromise);
  return misfits.length > 0 ? [explainOverloads(ts, types, moved, misfits)] : [];
}

/** Whether an operand, or the variable that it names, is computed by one of `calls`. */
function comesFrom(ts: Compiler, operand: ts.Expression, calls: readonly ts.Node[]): boolean {
  let node = unwrapped(ts, operand);
  if (ts.isAwaitExpression(node)) node = unwrapped(ts, node.expression);
  const declaration = ts.isIdentifier(node) ? resolve(ts, node.text, node)?.parent : undefined;
  const source =
    (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer) || node;
  return calls.some(({ pos, end }) => source.pos <= pos && end <= source.end);
}

/** Which call takes which path is beyond the types, so one overload that admits a failure will do. */
function fitNoOverload<Type>(
  types: TypeQueries<Type>,
  failures: Failure<Type>[],
  overloads: readonly CallSignature<Type>[],
  async: boolean,
): Failure<Type>[] {
  if (overloads.length === 0) return [];
  return overloads.reduce((rest, { returnType, typeParameters }) => {
    const promised = { ...promisedBy(types, returnType, async), isWritten: true };
    // An overload's type parameters are unrelated to those of the implementation.
    const names = new Set(typeParameters.map((parameter) => types.print(parameter)));
    const isOpen = (target: Type): boolean => {
      const part = types.kind(target) === "generic" ? target : types.property(target, "error");
      return part !== undefined && wordsOf(types, part).some((word) => names.has(word));
    };
    const open = names.size > 0 ? promised.targets.filter(isOpen) : [];
    if (open.some((target) => types.kind(target) === "generic")) return [];
    return rest
      .filter(({ kind }) => kind === "None" || open.length === 0)
      .flatMap((failure) => misfit(types, failure, promised));
  }, failures);
}
