// Annotates one project, in memory. Each round makes a program of the text so far. The first
// usually writes everything, and the last finds nothing to add and checks what was written.
import type ts from "typescript";
import { CannotWrite } from "../../analysis/fixes/edits.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Drafts } from "./drafts.js";
import { Round, type Report } from "./round.js";

export interface ProjectResult {
  /** How many return types were written. */
  readonly count: number;
  readonly reports: readonly Report[];
}

/** What is known of a function whose written type has proved wrong. */
interface Setback {
  readonly attempts: number;
  readonly type: string;
  /** The first round that may write it. */
  readonly notBefore: number;
}

const MOST_ATTEMPTS = 3;

/** `finished` lists the files that an earlier project has dealt with, and gains those of this one. */
export function annotateProject(
  ts: Compiler,
  config: ts.ParsedCommandLine,
  drafts: Drafts,
  finished: Set<string>,
): ProjectResult {
  const restore = drafts.checkpoint();
  const written = new Set<string>();
  const setbacks = new Map<string, Setback>();
  let program: ts.Program | undefined;

  for (let number = 0; ; number++) {
    program = drafts.createProgram(config, program);
    const round = new Round(ts, program, drafts, finished);
    const isPostponed = (id: string): boolean => number < (setbacks.get(id)?.notBefore ?? 0);
    const added = round.writeMissing(isPostponed, (id) => refusalAfter(setbacks.get(id)));
    for (const id of added) written.add(id);
    round.commit();
    if (added.length > 0 || [...setbacks.keys()].some(isPostponed)) continue;

    const wrong = round.findWrong(written);
    if (wrong.length === 0) {
      round.reportGenerators();
      for (const { fileName } of round.files) finished.add(fileName);
      return { count: written.size, reports: round.reports };
    }
    // Such a function was most likely inferred before a callee that it reaches only through a type,
    // such as `typeof load`. Other types may have been made from its own, so all start again, and
    // this time it comes last.
    for (const { id, type } of wrong) {
      const attempts = (setbacks.get(id)?.attempts ?? 0) + 1;
      setbacks.set(id, { attempts, type, notBefore: attempts < MOST_ATTEMPTS ? number : 0 });
    }
    written.clear();
    restore();
    number = -1;
  }
}

function refusalAfter(setback: Setback | undefined): CannotWrite | undefined {
  if (!setback || setback.attempts < MOST_ATTEMPTS) return undefined;
  const type = setback.type.replace(/(?<=^.{200}).+/, "…");
  return new CannotWrite(`${type} would not compile there. Write it by hand.`);
}
