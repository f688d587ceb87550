// `npm run bench`. The method is in docs/benchmarks/run-time.md.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runtimePath } from "../../scripts/runtimes.js";
import { peerVersion } from "../shared/install.js";
import { describeMachine, updatePage } from "../shared/report.js";
import { compareAnswers } from "./answers.js";
import { drawChart } from "./chart.js";
import { compileWorkloads } from "./compile.js";
import { readOptions, usage } from "./options.js";
import { contestantsOn, coursesOf, handWritten } from "./plan.js";
import type { Contestant, Course, Engine } from "./plan.js";
import { race, type Race } from "./race.js";
import { withRunners } from "./runner.js";
import { sizeTable } from "./size.js";
import { byteTable, timeTable } from "./tables.js";

type Options = ReturnType<typeof readOptions>;

const docs = join(import.meta.dirname, "../../docs/benchmarks");

/** The chosen courses on an engine, grouped by workload. */
function courses({ workloads, failurePercents }: Options, engine: Engine): Course[][] {
  const isChosen = ({ failurePercent }: Course): boolean =>
    failurePercents.includes(failurePercent);
  return workloads
    .map((workload) => coursesOf(engine, workload).filter(isChosen))
    .filter((group) => group.length > 0);
}

/** The hand-written code always runs, as it is what the others are measured by. */
function entrants({ modules }: Options, course: Course): Contestant[] {
  return contestantsOn(course).filter(
    (each) => each === handWritten || modules.includes(each.module),
  );
}

function engineName(engine: Engine): string {
  const version = execFileSync(runtimePath(engine), ["--version"], { encoding: "utf8" });
  return `${engine === "bun" ? "Bun" : "Node"} ${version.trim().replace(/^v/, "")}`;
}

async function checkAnswers(options: Options): Promise<void> {
  for (const course of options.engines.flatMap((engine) => courses(options, engine).flat())) {
    const { engine, workload, failurePercent } = course;
    const contestants = entrants(options, course);
    await withRunners(course, contestants, (runners) => compareAnswers(course, runners));
    console.log(`${engine}, ${workload}, ${failurePercent}%: ${contestants.length} agree`);
  }
}

async function measure(options: Options): Promise<void> {
  const peers = (["neverthrow", "better-result", "effect"] as const).map(
    (name) => `${name} ${peerVersion(name)}`,
  );
  const clock = options.settings.clock === "cpuNanoseconds" ? "CPU time" : "Wall-clock time";
  const machine = `${clock} in ${options.settings.rounds} rounds on ${describeMachine()}, with ${peers.join(", ")}.`;
  console.log(machine);

  const sections: string[] = [];
  const show = (heading: string, content: string | undefined): void => {
    if (content === undefined) return;
    sections.push(`### ${heading}\n\n${content}`);
    console.log(`\n${heading}\n\n${content}`);
  };
  const racesByEngine = new Map<string, Race[]>();
  for (const engine of options.engines) {
    const name = engineName(engine);
    const onEngine: Race[] = [];
    for (const group of courses(options, engine)) {
      const races: Race[] = [];
      for (const course of group) {
        races.push(await race(course, entrants(options, course), options.settings));
      }
      show(`${name}: ${group[0]?.workload}`, timeTable(races));
      onEngine.push(...races);
    }
    show(`${name}: bytes allocated per operation`, byteTable(onEngine));
    racesByEngine.set(name, onEngine);
  }
  show("Code size in bytes", sizeTable(options.workloads));

  if (!options.write) return;
  const results = sections.join("\n\n");
  await updatePage(join(docs, "run-time.md"), { machine, results });
  writeFileSync(join(docs, "run-time.svg"), drawChart(racesByEngine));
}

let options: Options;
try {
  options = readOptions(process.argv.slice(2));
} catch (error) {
  console.error(`${error instanceof Error ? error.message : error}\n\n${usage}`);
  process.exit(2);
}
if (options.help) {
  console.log(usage);
} else {
  compileWorkloads();
  await (options.answers ? checkAnswers(options) : measure(options));
}
