// Infers the missing return types of one program, callees first. Once a function's type is known,
// the checker is made to assume it, so its callers see what they will see when it is written.
import type ts from "typescript";
import { CannotWrite, type EditedFile } from "../../analysis/fixes/edits.js";
import type { Marker } from "../../analysis/syntax/markers.js";
import { checkFunction } from "../../analysis/types/check.js";
import { silencingLine } from "../../analysis/types/directives.js";
import { admitsAnything } from "../../analysis/types/members.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { isAsync, promisedBy } from "../../analysis/types/returns.js";
import { typeCodes } from "../../analysis/types/type-problem.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { assumeReturnType } from "../../analysis/compiler/inference.js";
import { assumedType } from "./assumed-type.js";
import { dependencyGroups } from "./dependency-groups.js";
import { firstGuessOf, outcomeOf, type Outcome } from "./returned.js";
import { hasNoContext, Units, type Unit } from "./units.js";

type Owner = ts.SignatureDeclaration;

export interface Task {
  readonly ts: Compiler;
  readonly program: ts.Program;
  /** The functions that have markers and no return type. */
  readonly functions: ReadonlyMap<Owner, readonly Marker[]>;
  /** Whether a function is to wait for a later program, and with it all that call it. */
  isPostponed(owner: Owner): boolean;
  /** Why a function must not be given a type, if that is known beforehand. */
  refusalOf(owner: Owner): CannotWrite | undefined;
  /** Takes the outcome for a function that needs a return type. Gives whether it was written. */
  deliver(owner: Owner, outcome: Outcome): boolean;
}

/** What is known so far of a function that needs a return type. */
interface Estimate {
  readonly outcome: Outcome;
  /** What its callers are to assume, if that type can be made. */
  readonly assumed: ts.Type | undefined;
  /** The outcome as text, to tell whether the next differs. */
  readonly key: string;
  readonly revisions: number;
}

/** Delivers an outcome for each function that needs a type, but for some that must wait for a new program. */
export function solve(task: Task): void {
  const { ts, program, functions } = task;
  const sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  const units = new Units(ts, program.getTypeChecker(), sources, [...functions.keys()]);
  /** The units whose types may differ from what the checker would infer by itself. */
  const changed = new Set<Unit>();
  /** The units whose types will be right only in the next program. */
  const waiting = new Set<Unit>();

  for (const group of dependencyGroups(units.roots, (unit) => units.dependenciesOf(unit))) {
    const dependsOn = (others: Set<Unit>): boolean =>
      group.some(({ dependencies }) => [...dependencies].some((unit) => others.has(unit)));
    let mustWait =
      dependsOn(waiting) ||
      group.some((unit) => unit.functions.some((owner) => task.isPostponed(owner)));
    if (!mustWait) {
      const isStale = dependsOn(changed);
      if (isStale) units.forget(group);
      const estimates = solveGroup(task, units, group);
      if (isStale || estimates.size > 0) for (const unit of group) changed.add(unit);
      for (const [owner, { outcome, assumed }] of estimates) {
        // The checker takes a getter's type straight from its body.
        const isBelieved = assumed !== undefined && !ts.isGetAccessor(owner);
        if (task.deliver(owner, outcome) && !isBelieved) mustWait = true;
      }
    }
    if (mustWait) for (const unit of group) waiting.add(unit);
  }
}

/**
 * Goes over the functions of a group until no type changes. That takes several turns if they call
 * each other, or if one is the callback of another.
 */
function solveGroup(task: Task, units: Units, group: readonly Unit[]): Map<Owner, Estimate> {
  const { ts, program } = task;
  const checker = program.getTypeChecker();
  const types = queriesOf(ts, checker);
  const owners = group.flatMap(({ functions }) => functions);
  const estimates = new Map<Owner, Estimate>();
  const takesOneTurn = isLoneFunction(ts, group);
  let isGuessing = false;

  function needsType(owner: Owner, markers: readonly Marker[]): boolean {
    // One at a time, as the first problem settles it and each has a costly message.
    return markers.some(
      (marker) =>
        silencingLine(owner.getSourceFile(), marker.call) === undefined &&
        checkFunction(ts, types, owner, [marker]).some(
          ({ code }) => code === typeCodes.annotationNeeded,
        ),
    );
  }

  /** TypeScript gives up on a function whose type depends on itself, and takes it for `any`. */
  function mayBeCircular(owner: Owner): boolean {
    const type = types.returnType(owner)!;
    const { targets } = promisedBy(types, type, isAsync(ts, owner));
    return !takesOneTurn && targets.some((target) => admitsAnything(types, target));
  }

  /** Gives whether the estimate has changed. */
  function revise(owner: Owner): boolean {
    const markers = task.functions.get(owner)!;
    const last = estimates.get(owner);
    if (last?.outcome === endless || (!last && !needsType(owner, markers))) return false;
    isGuessing ||= !last && mayBeCircular(owner);

    const file: EditedFile = { ts, program, checker, sourceFile: owner.getSourceFile() };
    let outcome =
      task.refusalOf(owner) ??
      (isGuessing ? firstGuessOf(file, owner, markers) : undefined) ??
      outcomeOf(file, owner, markers);
    const key = takesOneTurn ? "" : keyOf(file, outcome);
    if (key === last?.key) {
      estimates.set(owner, { ...last, outcome });
      return false;
    }
    // A change reaches every caller within one pass for each function. A type that still grows
    // after that contains itself.
    const revisions = (last?.revisions ?? 0) + 1;
    if (revisions > owners.length + 6 || (revisions > 4 && key.length > 20_000)) outcome = endless;
    const assumed =
      outcome instanceof CannotWrite ? checker.getAnyType() : assumedType(file, owner, outcome);
    estimates.set(owner, { outcome, assumed, key, revisions });
    assumeReturnType(checker.getSignatureFromDeclaration(owner)!, assumed);
    return true;
  }

  for (;;) {
    const revised: Owner[] = [];
    for (const owner of owners) {
      // What a function returns may hang on a callback in it, so it waits for that to settle.
      const latest = revised.at(-1);
      if (latest && ts.findAncestor(latest, (node) => node === owner)) continue;
      if (revise(owner)) revised.push(owner);
    }
    if (takesOneTurn || (revised.length === 0 && !isGuessing)) return estimates;
    if (revised.length === 0) {
      isGuessing = false;
      continue;
    }
    units.forget(group);
    for (const [owner, { assumed }] of estimates) {
      assumeReturnType(checker.getSignatureFromDeclaration(owner)!, assumed);
    }
  }
}

const endless = new CannotWrite(
  "Its type holds itself, as a tree does. Declare that type, and write the return type by hand.",
);

/** Whether a group is one function that does not call itself. Nothing in it then uses its type. */
function isLoneFunction(ts: Compiler, [unit, ...others]: readonly Unit[]): boolean {
  const [owner, ...inner] = unit?.functions ?? [];
  if (!unit || !owner || others.length + inner.length > 0) return false;
  const isWhole = owner === unit.node || (owner.parent === unit.node && ts.isArrowFunction(owner));
  return isWhole && hasNoContext(ts, owner) && !unit.dependencies.has(unit);
}

function keyOf({ ts, checker }: EditedFile, outcome: Outcome): string {
  if (outcome instanceof CannotWrite) return outcome.message;
  const { result, option, others } = outcome;
  const print = (type: ts.Type): string => {
    // Two modules may each have an error of the same name.
    const symbol = type.aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined);
    const home = symbol?.declarations?.[0]?.getSourceFile().fileName ?? "";
    return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation) + home;
  };
  return JSON.stringify(
    [result?.values, result?.errors, result?.errorsOf, option?.values, others].map((types) => {
      const members = types?.flatMap((type) => (type.isUnion() ? type.types : [type]));
      return members && [...new Set(members.map(print))].sort();
    }),
  );
}
