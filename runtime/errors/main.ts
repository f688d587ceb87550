import type { AnyResult } from "../values/extract.js";
import { host } from "./host.js";
import { membersOf } from "./members.js";
import { isPanic, Panic, panicAt } from "./panic.js";
import { isResult, read } from "../values/recognise.js";
import { printReport } from "./report.js";
import { show } from "../values/show.js";

/**
 * Runs a program's main function. For an Err it prints the report and sets the exit code to 1; for
 * a Panic, or anything else that is thrown, to 101. The process then ends by itself, so that no
 * output is lost. The promise never rejects.
 *
 * ```ts
 * await runMain(() => Err("no such file").context("reading app.json"));
 * ```
 *
 * ```text output
 * Error: reading app.json
 *
 * Caused by:
 *     no such file
 * ```
 */
export async function runMain(main: () => AnyResult | PromiseLike<AnyResult>): Promise<void> {
  try {
    const result: unknown = await main();
    if (!isResult(result)) {
      throw panicAt(runMain, `main must return a Result, but it returned ${show(result)}`);
    }
    if (!result.ok) fail(result, 1);
  } catch (thrown) {
    fail(isPanic(thrown) ? thrown : asPanic(thrown), 101);
  }
}

/** An exception that nothing caught is a bug too, and is reported with its own stack. */
function asPanic(thrown: unknown): Panic {
  const members = membersOf(thrown);
  const cause = read(thrown, "cause") ?? (members.length > 0 ? members : undefined);
  const panic = new Panic(`main threw ${show(thrown)}`, { cause });
  const stack = read(thrown, "stack");
  panic.stack = typeof stack === "string" ? stack : "";
  return panic;
}

function fail(failure: unknown, exitCode: number): void {
  if (host.process) host.process.exitCode = exitCode;
  printReport(failure);
}
