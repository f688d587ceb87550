#!/usr/bin/env node
import module from "node:module";
import manifest from "../package.json" with { type: "json" };
import { annotate } from "./annotate/annotate.js";
import { build } from "./build.js";
import { doctor } from "./doctor/doctor.js";
import { expand } from "./expand.js";
import { usage, UsageError } from "./usage.js";

/** Each gives whether all went well. */
const commands = new Map<string, (args: string[]) => boolean | Promise<boolean>>(
  Object.entries({ build, annotate, doctor, expand }),
);

async function main([command, ...args]: string[]): Promise<boolean> {
  const print = (text: string): boolean => (process.stdout.write(text), true);
  if ([command, ...args].some((arg) => arg === "--help" || arg === "-h")) return print(usage);
  if (command === "--version" || command === "-v") return print(`${manifest.version}\n`);
  const run = commands.get(command ?? "");
  if (run) return run(args);
  const names = [...commands.keys()].join(", ");
  throw new UsageError(
    command === undefined
      ? `Name a command: ${names}.`
      : `Unknown command "${command}". The commands are ${names}.`,
  );
}

function fail(error: unknown): never {
  // These are faults of the program, whose stack a report needs.
  const isBug = [TypeError, RangeError, ReferenceError].some((kind) => error instanceof kind);
  const hint = error instanceof UsageError ? "\n  See: trymark --help" : "";
  console.error(error instanceof Error && !isBug ? `error: ${error.message}${hint}` : error);
  process.exit(error instanceof UsageError ? 2 : 1);
}

// A reader such as `head` may leave early, which is no reason to stop a build.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
// From Node 22.8 on, this halves the time that the compiler takes to load, as it does for tsc.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

process.on("uncaughtException", fail);
main(process.argv.slice(2)).then((succeeded) => (process.exitCode = succeeded ? 0 : 1), fail);
