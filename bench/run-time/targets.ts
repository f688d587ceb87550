import { figure, table } from "../shared/report.js";
import { contestants, exceptions, handWritten, traced, trymark, realWorkloads } from "./plan.js";
import { perOperation, timeRatio, type Race } from "./race.js";

interface Target {
  name: string;
  bound: "at most" | "at least";
  limit: number;
  applies(race: Race): boolean;
  measure(race: Race): number | undefined;
}

const isHeadline = (race: Race): boolean =>
  race.workload === "validation" && race.failurePercent === 10;

const targets: Target[] = [
  ...realWorkloads.map((workload): Target => ({
    name: `Time over hand-written, ${workload}`,
    bound: "at most",
    limit: 1.15,
    applies: (race) => race.workload === workload,
    measure: (race) => timeRatio(race, trymark, handWritten)?.median,
  })),
  {
    name: "Best generator library over trymark, validation at 10%",
    bound: "at least",
    limit: 100,
    applies: isHeadline,
    measure(race) {
      const libraries = contestants.filter(({ generators }) => generators);
      const ratios = libraries.flatMap((each) => timeRatio(race, each, trymark)?.median ?? []);
      return ratios.length === libraries.length ? Math.min(...ratios) : undefined;
    },
  },
  {
    name: "Exceptions over trymark, validation at 10%",
    bound: "at least",
    limit: 8,
    applies: isHeadline,
    measure: (race) => timeRatio(race, exceptions, trymark)?.median,
  },
  ...realWorkloads.map((workload): Target => ({
    name: `Bytes over hand-written, ${workload}`,
    bound: "at most",
    limit: 1,
    applies: (race) => race.workload === workload,
    measure(race) {
      const ours = perOperation(race, trymark, "bytes");
      const theirs = perOperation(race, handWritten, "bytes");
      return ours === undefined || theirs === undefined ? undefined : ours / theirs;
    },
  })),
  {
    name: "Traced over untraced, at 0%",
    bound: "at most",
    limit: 1.05,
    applies: (race) => race.failurePercent === 0,
    measure: (race) => timeRatio(race, traced, trymark)?.median,
  },
  {
    name: "A thrown Error over a traced failure",
    bound: "at least",
    limit: 5,
    applies: (race) => race.workload === "propagation",
    measure: (race) => timeRatio(race, exceptions, traced)?.median,
  },
];

/** The worst figure among the races that a target covers, judged as it is printed. */
function verdict({ bound, limit, applies, measure }: Target, races: Race[]): string {
  const figures = races.filter(applies).flatMap((race) => measure(race) ?? []);
  if (figures.length === 0) return "not measured";
  const worst = Number((bound === "at most" ? Math.max : Math.min)(...figures).toPrecision(3));
  const met = bound === "at most" ? worst <= limit : worst >= limit;
  return `${figure(worst)} ${met ? "met" : "**missed**"}`;
}

export function targetTable(racesByEngine: Map<string, Race[]>): string {
  return table([
    ["Ratio", "Target", ...racesByEngine.keys()],
    ...targets.map((target) => [
      target.name,
      `${target.bound} ${target.limit}`,
      ...[...racesByEngine.values()].map((races) => verdict(target, races)),
    ]),
  ]);
}
