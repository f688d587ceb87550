// Who runs, on what, and where.
import type { Runtime } from "../../scripts/runtimes.js";

export const engines = ["node20", "node24", "bun"] as const satisfies Runtime[];
export type Engine = (typeof engines)[number];

/** The workloads that do real work, on which everyone runs. */
export const realWorkloads = ["validation", "parser", "pipeline"] as const;
export const workloads = [...realWorkloads, "propagation"] as const;
export type Workload = (typeof workloads)[number];

export const failurePercents = [0, 10, 50, 100] as const;

export interface Course {
  engine: Engine;
  workload: Workload;
  failurePercent: (typeof failurePercents)[number];
}

/** Propagation alone runs at 100%, and only there: it measures the cost of one failure. */
export function coursesOf(engine: Engine, workload: Workload): Course[] {
  return failurePercents
    .filter((percent) => (percent === 100) === (workload === "propagation"))
    .map((failurePercent) => ({ engine, workload, failurePercent }));
}

export interface Contestant {
  name: string;
  /** Its file in each workload's folder. */
  module: string;
  /** The folder of dist/ that it runs from. */
  build: string;
  /** Near the hand-written time a few percent matter, so these contestants get more rounds. */
  close: boolean;
  workloads: readonly Workload[];
}

function contestant(name: string, module: string, traits: Partial<Contestant> = {}): Contestant {
  return { name, module, build: "plain", close: false, workloads: realWorkloads, ...traits };
}

const everywhere = { close: true, workloads };
export const handWritten = contestant("hand-written", "hand-written", everywhere);
export const trymark = contestant("trymark", "trymark", everywhere);
export const optimized = { ...trymark, name: "trymark, optimized", build: "optimized" };
export const twoModules = contestant("trymark, optimized, two modules", "trymark-two-modules", {
  close: true,
  build: "optimized",
  workloads: ["validation"],
});
export const exceptions = contestant("exceptions", "exceptions", { workloads });

export const contestants = [
  handWritten,
  trymark,
  optimized,
  twoModules,
  { ...trymark, name: "trymark, traced", build: "traced" },
  exceptions,
  contestant("neverthrow by hand", "neverthrow-by-hand", { close: true }),
  contestant("neverthrow with try$", "neverthrow-try", { close: true }),
  contestant("neverthrow andThen", "neverthrow-chains"),
  contestant("neverthrow safeTry", "neverthrow-safe-try"),
  contestant("better-result gen", "better-result"),
  contestant("Effect generators", "effect"),
  // Effect's Result has no async form.
  contestant("Effect Result.gen", "effect-result", { workloads: ["validation", "parser"] }),
];

export function contestantsOn({ workload }: Course): Contestant[] {
  return contestants.filter((each) => each.workloads.includes(workload));
}
