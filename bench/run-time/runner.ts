import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { runtimePath } from "../../scripts/runtimes.js";
import { outputFolder } from "./compile.js";
import type { Contestant, Course } from "./plan.js";
import type { Answers, Command, Slice } from "./workloads/protocol.js";

/** A contestant's own process. It is idle between commands. */
export class Runner {
  readonly #child;
  readonly #replies;

  constructor(
    readonly contestant: Contestant,
    { engine, workload, failurePercent }: Course,
  ) {
    const worker = join(outputFolder, contestant.build, "worker.js");
    const args = [worker, workload, contestant.module, String(failurePercent)];
    this.#child = spawn(runtimePath(engine), args, { stdio: ["pipe", "pipe", "inherit"] });
    // A worker that has died is reported by its missing reply.
    this.#child.stdin.on("error", () => {});
    this.#replies = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  run(milliseconds: number): Promise<Slice> {
    return this.#ask({ command: "run", milliseconds });
  }

  weigh(): Promise<number | null> {
    return this.#ask({ command: "weigh" });
  }

  answer(): Promise<Answers> {
    return this.#ask({ command: "answer" });
  }

  stop(): void {
    this.#child.kill();
  }

  async #ask<Reply>(command: Command): Promise<Reply> {
    this.#child.stdin.write(`${JSON.stringify(command)}\n`);
    const reply = await this.#replies.next();
    if (reply.done) throw new Error(`The process of "${this.contestant.name}" ended early.`);
    return JSON.parse(reply.value);
  }
}

/** Starts a process for each contestant, and stops them all when `use` is done. */
export async function withRunners<T>(
  course: Course,
  contestants: Contestant[],
  use: (runners: Runner[]) => Promise<T>,
): Promise<T> {
  const runners = contestants.map((contestant) => new Runner(contestant, course));
  try {
    // No one is timed while another is still loading.
    await Promise.all(runners.map((runner) => runner.run(0)));
    return await use(runners);
  } finally {
    for (const runner of runners) runner.stop();
  }
}
