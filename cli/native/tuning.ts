// Settings of the two engines. They change nothing but time and memory.
import { availableParallelism, totalmem } from "node:os";
import { setFlagsFromString } from "node:v8";

/**
 * Starts the compiler with a garbage collector that runs a third as often, as a build keeps most of
 * what it allocates. The limit makes it eager again at half of the memory. The user's settings win.
 */
export function withLazyCollector<T>(start: () => T): T {
  const { env } = process;
  if (env.GOGC !== undefined || env.GOMEMLIMIT !== undefined) return start();
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  Object.assign(env, { GOGC: "300", GOMEMLIMIT: String(Math.floor(memory / 2)) });
  try {
    return start();
  } finally {
    delete env.GOGC;
    delete env.GOMEMLIMIT;
  }
}

/**
 * Makes V8 wait eight times as long before it optimises a function. Most of ours are done by then,
 * and with two cores its optimiser takes the one that the compiler needs. Later versions of V8
 * lack the flag, and have a cheaper first optimiser.
 */
export function delayOptimiser(): void {
  if (availableParallelism() <= 2 && process.versions.v8.startsWith("11."))
    setFlagsFromString("--interrupt-budget=1000000");
}

/** Left alone, V8 lets a server's heap fill with garbage to several times what it holds. */
export function collectSooner(): void {
  setFlagsFromString("--heap-growing-percent=20");
}
