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
  /** Near the limit a few percent matter, so these contestants get more rounds. */
  close: boolean;
  generators: boolean;
}

function contestant(name: string, module: string, traits: Partial<Contestant> = {}): Contestant {
  return { name, module, build: "plain", close: false, generators: false, ...traits };
}

export const handWritten = contestant("hand-written", "hand-written", { close: true });
export const trymark = contestant("trymark", "trymark", { close: true });
export const traced = contestant("trymark, traced", "trymark", { close: true, build: "traced" });
export const exceptions = contestant("exceptions", "exceptions");
const effectResult = contestant("Effect Result.gen", "effect-result", { generators: true });

export const contestants = [
  handWritten,
  trymark,
  traced,
  exceptions,
  contestant("neverthrow by hand", "neverthrow-by-hand", { close: true }),
  contestant("neverthrow andThen", "neverthrow-chains"),
  contestant("neverthrow safeTry", "neverthrow-safe-try", { generators: true }),
  contestant("better-result gen", "better-result", { generators: true }),
  contestant("Effect generators", "effect", { generators: true }),
  effectResult,
];

export function contestantsOn({ workload }: Course): Contestant[] {
  if (workload === "propagation") return [handWritten, trymark, traced, exceptions];
  // Effect's Result has no async form.
  return contestants.filter((each) => each !== effectResult || workload !== "pipeline");
}
