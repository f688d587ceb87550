// One contestant on one workload, in a process of its own:
//   node worker.js <workload> <contestant's module> <failure percent>
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import v8 from "node:v8";
import type { Answers, Command, Slice } from "./protocol.js";
import { Random } from "./random.js";

interface Task {
  isAsync: boolean;
  makeInput(random: Random, faulty: boolean): unknown;
}

/** A value, or an error. Only errors have a `kind`. */
type Outcome = object;

const [workload, contestant, failurePercent] = process.argv.slice(2);
const task: Task = await import(`./${workload}/task.js`);
const { run }: { run(input: unknown): Outcome | Promise<Outcome> } = await import(
  `./${workload}/${contestant}.js`
);

/** Every batch holds the exact share of faulty inputs, so a slice may end after any batch. */
const batchSize = 20;
const batches = makeBatches(100);
let nextBatch = 0;
/** Each outcome escapes here, so that the compiler cannot skip making it. */
export let lastOutcome: unknown;

function makeBatches(count: number): unknown[][] {
  const random = new Random();
  const faultyCount = (batchSize * Number(failurePercent)) / 100;
  const faults = Array.from({ length: batchSize }, (_, index) => index < faultyCount);
  const made = Array.from({ length: count }, () =>
    random.shuffled(faults).map((faulty) => task.makeInput(random, faulty)),
  );
  // Gives objects and strings the layout that they have when they come from a network.
  return JSON.parse(JSON.stringify(made));
}

function runSync(batchCount: number): void {
  for (let done = 0; done < batchCount; done++) {
    const batch = batches[nextBatch++ % batches.length]!;
    for (let index = 0; index < batchSize; index++) lastOutcome = run(batch[index]);
  }
}

async function runAsync(batchCount: number): Promise<void> {
  for (let done = 0; done < batchCount; done++) {
    const batch = batches[nextBatch++ % batches.length]!;
    for (let index = 0; index < batchSize; index++) lastOutcome = await run(batch[index]);
  }
}

const runBatches = task.isAsync ? runAsync : runSync;
/** Grows until the clock is read at most a few times in a millisecond. */
let stride = 1;

async function runFor(milliseconds: number): Promise<Slice> {
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  let now = start;
  let operations = 0;
  while (now - start < milliseconds) {
    const previous = now;
    await runBatches(stride);
    operations += stride * batchSize;
    now = performance.now();
    if (now - previous < 0.25) stride *= 2;
  }
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    operations,
    wallNanoseconds: (now - start) * 1e6,
    cpuNanoseconds: (user + system) * 1e3,
  };
}

/** The growth of the heap, plus what the collector freed meanwhile, over whole passes. */
async function weigh(): Promise<number | null> {
  if (process.versions["bun"]) return null;
  const batchCount = Math.ceil((stride * 20) / batches.length) * batches.length;
  const profiler = new v8.GCProfiler();
  profiler.start();
  const before = v8.getHeapStatistics().used_heap_size;
  await runBatches(batchCount);
  let bytes = v8.getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes / (batchCount * batchSize);
}

async function answer(): Promise<Answers> {
  const outcomes: Outcome[] = [];
  for (const input of batches.flat()) outcomes.push(await run(input));
  return {
    digest: createHash("sha256").update(JSON.stringify(outcomes)).digest("hex"),
    failurePercent:
      (100 * outcomes.filter((outcome) => "kind" in outcome).length) / outcomes.length,
  };
}

function obey(message: Command): Promise<unknown> {
  switch (message.command) {
    case "run":
      return runFor(message.milliseconds);
    case "weigh":
      return weigh();
    case "answer":
      return answer();
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await obey(JSON.parse(line))));
}
