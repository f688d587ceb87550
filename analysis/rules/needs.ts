// Most places in the code can be ruled out by one type: a condition that is a boolean is no Result.
// A checker in another process gives thousands of such types in one request, for much less than it
// costs to run a check for each place. So a check can say what it needs in order to find anything.
// This only saves time. A check must give the same answer if it is run all the same.
import type ts from "typescript";
import { cached, memoize } from "../maps.js";
import type { AnyType, CheckedFile } from "../types/checked-file.js";
import { possibleTypes } from "../types/members.js";
import type { Check } from "./rule.js";

/** Asked once for each type, so it must be one function for all places, and not depend on the file. */
export type TypeTest = (file: CheckedFile, type: AnyType) => boolean;

/** The type of one of the nodes passes the test. */
export type Need = readonly [nodes: readonly ts.Node[], test: TypeTest];

export interface Guarded<Found> {
  readonly needs: readonly Need[];
  readonly check: Check<Found>;
}

export function needing<Found>(needs: readonly Need[], check: Check<Found>): Guarded<Found> {
  return { needs, check };
}

export const mayBeObject: TypeTest = ({ types }, type) =>
  possibleTypes(types, type).some((member) => !types.is(member, "primitive"));

/** How many candidates go in one request. Fewer would leave too little to do while it is answered. */
const PORTION = 4000;

interface Candidate {
  readonly file: CheckedFile;
  readonly needs: readonly Need[];
}

/** The candidates of `jobs`, which are of one program, whose needs are all met. */
export function withNeedsMet<Job, Each extends Candidate>(
  types: CheckedFile["types"],
  jobs: readonly Job[],
  candidatesOf: (job: Job, index: number) => readonly Each[],
): readonly Each[] {
  const portionFrom = memoize((start: number) => {
    let [found, end]: [readonly Each[], number] = [[], start];
    for (; end < jobs.length && found.length < PORTION; end++)
      found = found.concat(candidatesOf(jobs[end]!, end));
    return { found, end };
  });
  const portions: (readonly Each[])[] = [];
  // While the checker answers for one portion, the next is looked for.
  for (let start = 0; start < jobs.length; start = portionFrom(start).end) {
    const { found, end } = portionFrom(start);
    types.askAbout(nodesNeeded(found, 0), () => portionFrom(end));
    portions.push(found);
  }

  let left = portions.flat();
  for (let stage = 0; left.some(({ needs }) => needs[stage]); stage++) {
    if (stage > 0) types.askAbout(nodesNeeded(left, stage));

    const trials: Trial[] = [];
    const byTest = new Map<TypeTest, Map<AnyType, Trial>>();
    const trialsOf = left.map(({ file, needs: { [stage]: need } }) =>
      need?.[0].map((node) => {
        const [test, type] = [need[1], types.typeAt(node)];
        return cached(
          cached(byTest, test, () => new Map<AnyType, Trial>()),
          type,
          () => {
            const trial = { run: () => test(file, type), hasPassed: false };
            trials.push(trial);
            return trial;
          },
        );
      }),
    );
    types
      .each(trials, ({ run }) => run())
      .forEach((answer, at) => (trials[at]!.hasPassed = answer));
    left = left.filter((_, at) => trialsOf[at]?.some(({ hasPassed }) => hasPassed) ?? true);
  }
  return left;
}

function nodesNeeded(candidates: readonly Candidate[], stage: number): ts.Node[] {
  return candidates.flatMap(({ needs }) => needs[stage]?.[0] ?? []);
}

interface Trial {
  readonly run: () => boolean;
  hasPassed: boolean;
}
