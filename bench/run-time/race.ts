import { median, spread } from "../shared/statistics.js";
import { compareAnswers } from "./answers.js";
import type { Contestant, Course } from "./plan.js";
import { withRunners, type Runner } from "./runner.js";
import type { Slice } from "./workloads/protocol.js";

type Clock = "wallNanoseconds" | "cpuNanoseconds";

export interface Settings {
  /** For the close contestants. The others take part in the first two. */
  rounds: number;
  clock: Clock;
}

/** What one process measured, per operation. */
interface Lap {
  /** Over all its turns together. */
  nanoseconds: number;
  /** The nanoseconds of each turn. */
  turns: number[];
  bytes: number | null;
}

export interface Race extends Course {
  /** For each contestant, a lap from each round that it took part in. */
  laps: Map<Contestant, Lap[]>;
}

const roundsForAll = 2;
const warmUpMilliseconds = { close: 120, other: 250 };
const turnCount = 25;
const turnMilliseconds = 3;

/** Each round has fresh processes, as an optimiser's choices differ from one to the next. */
export async function race(
  course: Course,
  contestants: Contestant[],
  { rounds, clock }: Settings,
): Promise<Race> {
  const laps = new Map(contestants.map((contestant) => [contestant, [] as Lap[]]));
  for (let round = 0; round < rounds; round++) {
    const entrants = contestants.filter(({ close }) => close || round < roundsForAll);
    await withRunners(course, entrants, async (runners) => {
      for (const runner of runners) await warmUp(runner, clock);
      for (const { runner, slices } of await takeTurns(runners)) {
        laps
          .get(runner.contestant)
          ?.push({ ...timesOf(slices, clock), bytes: await runner.weigh() });
      }
      // After the timing, so that it is the optimised code that answers.
      if (round === 0) await compareAnswers(course, runners);
    });
  }
  return { ...course, laps };
}

/** The libraries have more code to optimise, so they get longer. */
async function warmUp(runner: Runner, clock: Clock): Promise<void> {
  let left = warmUpMilliseconds[runner.contestant.close ? "close" : "other"];
  while (left > 0) left -= (await runner.run(turnMilliseconds))[clock] / 1e6;
}

/** Short turns give everyone the same share of the machine's slow moments. */
async function takeTurns(runners: Runner[]) {
  const records = runners.map((runner) => ({ runner, slices: [] as Slice[] }));
  for (let turn = 0; turn < turnCount; turn++) {
    const first = turn % records.length;
    for (const { runner, slices } of [...records.slice(first), ...records.slice(0, first)]) {
      slices.push(await runner.run(turnMilliseconds));
    }
  }
  return records;
}

function timesOf(slices: Slice[], clock: Clock): Omit<Lap, "bytes"> {
  const total = (key: keyof Slice): number => slices.reduce((sum, slice) => sum + slice[key], 0);
  return {
    nanoseconds: total(clock) / total("operations"),
    turns: slices.map((slice) => slice[clock] / slice.operations),
  };
}

/** The time of `a` over that of `b`, taken round by round. */
export function timeRatio(
  { laps }: Race,
  a: Contestant,
  b: Contestant,
): { median: number; spread: number } | undefined {
  const ratios = (laps.get(a) ?? []).flatMap((lap, round) => {
    const other = laps.get(b)?.[round];
    if (!other) return [];
    // A median of turns drops noise, but would also drop the generators' rare, long collections.
    if (!a.close || !b.close) return lap.nanoseconds / other.nanoseconds;
    // Within a round, everyone takes the same turns.
    return median(lap.turns.map((time, turn) => time / other.turns[turn]!));
  });
  return ratios.length > 0 ? { median: median(ratios), spread: spread(ratios) } : undefined;
}

/** The median of a contestant's time or bytes per operation, if it was measured. */
export function perOperation(
  { laps }: Race,
  contestant: Contestant,
  measure: "nanoseconds" | "bytes",
): number | undefined {
  const samples = (laps.get(contestant) ?? []).flatMap((lap) => lap[measure] ?? []);
  return samples.length > 0 ? median(samples) : undefined;
}
