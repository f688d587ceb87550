#!/usr/bin/env node
import module from "node:module";
import manifest from "../package.json" with { type: "json" };
import { isBug, usage, UsageError } from "./usage.js";

type Command = (args: string[]) => boolean | Promise<boolean>;

/** Each is loaded when it is run, and gives whether all went well. */
const commands = new Map<string, () => Promise<Command>>([
  ["build", async () => (await import("./build.js")).build],
  ["check", async () => (await import("./build.js")).check],
  ["annotate", async () => (await import("./annotate/annotate.js")).annotate],
  ["doctor", async () => (await import("./doctor/doctor.js")).doctor],
  ["lsp", async () => (await import("./lsp/lsp.js")).lsp],
  ["expand", async () => (await import("./expand.js")).expand],
]);

async function main([command, ...args]: string[]): Promise<boolean> {
  const print = (text: string): boolean => (process.stdout.write(text), true);
  const wantsHelp = [command, ...args].some((arg) => arg === "--help" || arg === "-h");
  if (wantsHelp || command === "help") return print(usage);
  if (command === "--version" || command === "-v") return print(`${manifest.version}\n`);
  const load = commands.get(command ?? "");
  if (load) return (await load())(args);
  const names = [...commands.keys()].join(", ");
  throw new UsageError(
    command === undefined
      ? `Name a command: ${names}.`
      : `Unknown command "${command}". The commands are ${names}.`,
  );
}

function fail(error: unknown): never {
  const hint = error instanceof UsageError ? "\n  See: trymark --help" : "";
  console.error(error instanceof Error && !isBug(error) ? `error: ${error.message}${hint}` : error);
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
