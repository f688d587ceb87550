import { backtracesAreOn } from "./backtrace.js";
import { causeChain } from "./causes.js";
import type { AnyResult } from "../values/extract.js";
import { host } from "./host.js";
import { isPanic } from "./panic.js";
import { read } from "../values/recognise.js";
import { show } from "../values/show.js";
import {
  framesOf,
  TRACE_HEADING,
  traceLines,
  traceSuffix,
  type Frame,
  type Traceable,
  type TraceEntry,
} from "./trace.js";

/** How many causes are listed at each end of a long chain. */
const LISTED = 25;

/**
 * The markers that an Err went through, from where it began. It is empty for an Ok, and for code
 * built without the `trace` option.
 *
 * ```ts trace
 * const inner = (): Result<number, string> => Ok(try$(Err("no")));
 * const outer = (): Result<number, string> => Ok(try$(inner()) + 1);
 * traceOf(outer()).map(({ name }) => name); // => ["inner", "outer"]
 * ```
 */
export function traceOf(result: AnyResult): TraceEntry[] {
  return framesOf(lastFrameOf(result)).map(({ name, file, line, column, source, depth }) => {
    return { name, file, line, column, source, depth };
  });
}

/**
 * Describes an error for a person: its message, its causes, its trace, and a stack for a Panic or
 * when backtraces are on. Give it the Err and not just its error, as the Err holds the trace.
 * It takes any value, and never throws.
 *
 * ```ts
 * formatReport(Err("disk full").context("saving")); // => "Error: saving\n\nCaused by:\n    disk full"
 * ```
 */
export function formatReport(failure: unknown, options?: { readonly color?: boolean }): string {
  const paint = (style: string, text: string): string =>
    options?.color ? `\x1b[${style}m${text}\x1b[0m` : text;
  const chain = causeChain(read(failure, "~trymark") === "Err" ? read(failure, "error") : failure);
  const [error, ...causes] = chain;
  const panicked = isPanic(error);
  // A bug needs its stack. Otherwise it is noise, unless asked for; the deepest one says most.
  const stacks = panicked ? [error] : backtracesAreOn() ? chain : [];

  const sections: [heading: string, lines: string[]][] = [
    ["Caused by:", causeLines(causes)],
    [TRACE_HEADING, traceLines([...chain, failure].map(lastFrameOf).find(Boolean))],
    ["Stack:", stackLines(stacks.findLast(hasStack))],
  ];
  return [
    `${paint("1;31", panicked ? "Panic:" : "Error:")} ${escapeControls(summaryOf(error))}`,
    ...sections
      .filter(([, lines]) => lines.length > 0)
      .map(([heading, lines]) => [paint("1", heading), ...lines.map(escapeControls)].join("\n")),
  ].join("\n\n");
}

/**
 * Writes the report of `formatReport` to standard error. It is in colour on a terminal or under
 * `FORCE_COLOR`, unless `NO_COLOR` is set.
 *
 * ```ts
 * printReport(Err("disk full"));
 * ```
 *
 * ```text output
 * Error: disk full
 * ```
 */
export function printReport(failure: unknown): void {
  host.console.error(formatReport(failure, { color: wantsColor() }));
}

function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = host.process?.env ?? {};
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return host.process?.stderr?.isTTY === true && TERM !== "dumb";
}

function lastFrameOf(value: unknown): Frame | undefined {
  // The second test leaves out a plain copy that kept the brand.
  const isOurs = (read(value, "~trymark") === "Err" || isPanic(value)) && read(value, "$lastFrame");
  return isOurs ? (value as Traceable).$lastFrame() : undefined;
}

/** The message, without the trace that a failed unwrap has put in it. */
function summaryOf(error: unknown): string {
  return messageOf(error).replace(traceSuffix(lastFrameOf(error)), "");
}

function messageOf(error: unknown): string {
  if (typeof error === "string") return error;
  const message = read(error, "message");
  return typeof message === "string" && message !== "" ? message : show(error);
}

function causeLines(causes: unknown[]): string[] {
  const line = (cause: unknown, index: number): string =>
    `    ${causes.length > 1 ? `${index}: ` : ""}${summaryOf(cause)}`;
  const cut = causes.length - 2 * LISTED;
  if (cut <= 1) return causes.map(line);
  return [
    ...causes.slice(0, LISTED).map(line),
    `    ... ${cut} more`,
    ...causes.slice(-LISTED).map((cause, index) => line(cause, LISTED + cut + index)),
  ];
}

function hasStack(error: unknown): boolean {
  return typeof read(error, "stack") === "string";
}

/** The frames of a stack, without the message that some engines put first. */
function stackLines(error: unknown): string[] {
  const stack = read(error, "stack");
  if (typeof stack !== "string") return [];
  return stack
    .replace(`: ${messageOf(error)}`, "")
    .split("\n")
    .filter((line) => /^\s+at |@.*:\d+$/.test(line))
    .map((line) => `    ${line.trim()}`);
}

/** Escapes what would move the cursor, restyle a terminal, forge a line or reorder text. */
function escapeControls(text: string): string {
  // eslint-disable-next-line no-control-regex -- Older releases of Hermes lack \p{Cc}.
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1);
    if (escaped !== character) return escaped;
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
