import { figure, table } from "../shared/report.js";
import { contestants, handWritten, type Contestant } from "./plan.js";
import { perOperation, timeRatio, type Race } from "./race.js";

/** A row for each contestant that has a figure, and a column for each race. */
function grid(
  races: Race[],
  heading: (race: Race) => string,
  cell: (race: Race, contestant: Contestant) => string | undefined,
): string {
  const rows = contestants
    .map((contestant) => [contestant.name, ...races.map((race) => cell(race, contestant) ?? "")])
    .filter((row) => row.slice(1).some(Boolean));
  return table([["", ...races.map(heading)], ...rows]);
}

/** One workload on one engine: the hand-written time, and the others as multiples of it. */
export function timeTable(races: Race[]): string {
  return grid(
    races,
    (race) => `${race.failurePercent}% fail`,
    (race, contestant) => {
      if (contestant === handWritten) {
        const nanoseconds = perOperation(race, contestant, "nanoseconds");
        return nanoseconds === undefined ? undefined : `${figure(nanoseconds)} ns`;
      }
      const ratio = timeRatio(race, contestant, handWritten);
      return ratio && `${figure(ratio.median)}× ±${Math.round(ratio.spread * 100)}%`;
    },
  );
}

/** The bytes allocated per operation on one engine, or undefined if it cannot tell. */
export function byteTable(races: Race[]): string | undefined {
  const weighed = races.filter(
    (race) =>
      race.workload !== "propagation" && perOperation(race, handWritten, "bytes") !== undefined,
  );
  if (weighed.length === 0) return undefined;
  return grid(
    weighed,
    (race) => `${race.workload} ${race.failurePercent}%`,
    (race, contestant) =>
      perOperation(race, contestant, "bytes")?.toLocaleString("en-US", {
        maximumFractionDigits: 0,
      }),
  );
}
