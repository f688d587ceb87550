import { parseArgs } from "node:util";
import { contestants, coursesOf, engines, failurePercents, workloads } from "./plan.js";
import type { Settings } from "./race.js";

const modules = [...new Set(contestants.map(({ module }) => module))];

export const usage = `Usage: npm run bench -- [options]

  --engine <list>      ${engines.join(",")}
  --workload <list>    ${workloads.join(",")}
  --failures <list>    ${failurePercents.join(",")}
  --contestant <list>  ${modules.join(",")}
  --rounds <count>     processes for each close contestant (default: 5)
  --cpu-time           measure CPU time, which is steadier on a busy machine
  --answers            only compare the answers
  --write              update docs/benchmarks/run-time.md and its chart (needs the whole run)
  --help`;

/** Throws an Error that names the bad option. */
export function readOptions(args: string[]) {
  const list = { type: "string" } as const;
  const flag = { type: "boolean", default: false } as const;
  const { values } = parseArgs({
    args,
    options: {
      engine: list,
      workload: list,
      failures: list,
      contestant: list,
      rounds: { type: "string", default: "5" },
      "cpu-time": flag,
      answers: flag,
      write: flag,
      help: flag,
    },
  });
  const rounds = Number(values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) {
    throw new Error(`--rounds takes a whole number from 1, not "${values.rounds}".`);
  }
  const part = values.engine ?? values.workload ?? values.failures ?? values.contestant;
  if (values.write && (part !== undefined || values.answers)) {
    throw new Error("--write needs the whole run, so that the page has no gaps.");
  }
  const settings: Settings = {
    rounds,
    clock: values["cpu-time"] ? "cpuNanoseconds" : "wallNanoseconds",
  };
  const options = {
    engines: choose("engine", values.engine, engines),
    workloads: choose("workload", values.workload, workloads),
    failurePercents: choose("failures", values.failures, failurePercents),
    modules: choose("contestant", values.contestant, modules),
    settings,
    answers: values.answers,
    write: values.write,
    help: values.help,
  };
  const courses = options.workloads.flatMap((workload) => coursesOf(engines[0], workload));
  if (!courses.some((course) => options.failurePercents.includes(course.failurePercent))) {
    throw new Error("Nothing would run: propagation runs at 100% failures, and the others below.");
  }
  return options;
}

function choose<T>(option: string, list: string | undefined, all: readonly T[]): readonly T[] {
  const names = list?.split(",") ?? all.map(String);
  const unknown = names.find((name) => !all.map(String).includes(name));
  if (unknown !== undefined) throw new Error(`--${option} has no "${unknown}".`);
  return all.filter((each) => names.includes(String(each)));
}
