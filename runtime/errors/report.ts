import { unlessItThrows } from "../values/recognise.js";
import { CUT } from "../values/walk.js";
import { NOTHING, SECRETS, type Masking } from "../wire/mask.js";
import { backtracesAreOn } from "./backtrace.js";
import { chainUpTo } from "./causes.js";
import { errorOf, maskingOf, lastFrameOf, messageOf, stackFramesOf } from "./failure.js";
import { host } from "./host.js";
import { memberAt, membersOf } from "./members.js";
import { isPanic } from "./panic.js";
import { traceText } from "./trace.js";

// docs/reports.md states these limits.
const CAUSES_AT_EACH_END = 25;
const MESSAGE_LINES = 50;
const MEMBERS = 50;
const TREE_DEPTH = 8;
/** Past this many characters, no more members are added. */
const LENGTH = 50_000;
/** How many causes one report follows in all. */
const LINKS = 200_000;

/** One report, while it is being written. */
interface Report {
  readonly paint: (style: string, text: string) => string;
  /** The lists whose members are being described, outermost first. */
  readonly lists: unknown[];
  charactersLeft: number;
  linksLeft: number;
}

/** A first line, which goes after a label, and the lines that go below it. */
type Entry = [first: string, ...rest: string[]];

/**
 * Describes an error for a person: its message, its causes, its trace, and a stack for a Panic or
 * when backtraces are on. Give it the Err and not just its error, as the Err holds the trace.
 * A list of errors is shown as a tree. It takes any value, and never throws.
 *
 * ```ts
 * formatReport(Err("disk full").context("saving")); // => "Error: saving\n\nCaused by:\n    disk full"
 * ```
 */
export function formatReport(failure: unknown, options?: { readonly color?: boolean }): string {
  const paint = (style: string, text: string): string =>
    options?.color ? `\x1b[${style}m${text}\x1b[0m` : text;
  const report = { paint, lists: [], charactersLeft: LENGTH, linksLeft: LINKS };
  const { entry, sections } = describe(report, failure, NOTHING);
  const label = paint("1;31", isPanic(errorOf(failure)) ? "Panic:" : "Error:");
  return [labelled(`${label} `, "    ", entry), ...sections]
    .map((lines) => lines.join("\n"))
    .join("\n\n");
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

/** The error of a failure, and the sections for its causes, its trace and its stack. */
function describe(
  report: Report,
  failure: unknown,
  outerMasking: Masking,
): { entry: Entry; sections: string[][] } {
  const chain = chainUpTo(errorOf(failure), report.linksLeft);
  if (chain.length > 1 && chain.length === report.linksLeft) chain.push(CUT);
  report.linksLeft = Math.max(report.linksLeft - chain.length, 2 * CAUSES_AT_EACH_END);
  let masking = outerMasking;
  const maskings = chain.map((link) => (masking = maskingOf(link, masking)));
  const entryAt = (index: number): Entry =>
    entryOf(report, chain[index], maskings[index] ?? SECRETS);

  const entry = entryAt(0);
  const causes = causeLines(chain.length - 1, (index) => entryAt(index + 1));
  const trace = traceText([...chain, failure].map(lastFrameOf).find(Boolean));
  const [traceHeading = "", ...frames] = trace.trim().split("\n");
  const sections: [heading: string, lines: string[]][] = [
    ["Caused by:", causes],
    [traceHeading, asText(report, frames)],
    ["Stack:", asText(report, stackOf(chain)).map((frame) => `    ${frame}`)],
  ];
  return {
    entry,
    sections: sections
      .filter(([, lines]) => lines.length > 0)
      .map(([heading, lines]) => [report.paint("1", heading), ...lines]),
  };
}

/** An error's message and its members. A `|` marks each later line of the message as the error's own. */
function entryOf(report: Report, error: unknown, masking: Masking): Entry {
  const members = membersOf(error);
  const count = unlessItThrows(0, () => members.length);
  const message =
    members === error ? `${count} ${count === 1 ? "error" : "errors"}` : messageOf(error, masking);
  const lines = message.split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  if (lines.length > MESSAGE_LINES) lines.splice(MESSAGE_LINES, Infinity, CUT);
  const [first = "", ...rest] = asText(report, lines);
  return [
    first,
    ...rest.map((line) => `| ${line}`.trimEnd()),
    ...treeOf(report, members, count, masking),
  ];
}

function treeOf(
  report: Report,
  members: readonly unknown[],
  count: number,
  masking: Masking,
): string[] {
  if (report.lists.includes(members)) return ["└─ [Circular]"];
  const lines: string[] = [];
  report.lists.push(members);
  for (let index = 0; index < count; index++) {
    if (index === MEMBERS || report.lists.length > TREE_DEPTH || report.charactersLeft < 0) {
      lines.push(`└─ ... ${count - index} more`);
      break;
    }
    const { entry, sections } = describe(report, memberAt(members, index), masking);
    const [branch, stem] = index === count - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    lines.push(...labelled(branch, stem, [...entry, ...sections.flat()]));
  }
  report.lists.pop();
  return lines;
}

function causeLines(count: number, entryAt: (index: number) => Entry): string[] {
  const lines: string[] = [];
  const cut = count - 2 * CAUSES_AT_EACH_END;
  for (let index = 0; index < count; index++) {
    if (index === CAUSES_AT_EACH_END && cut > 1) {
      lines.push(`    ... ${cut} more`);
      index += cut;
    }
    const label = count > 1 ? `    ${index}: ` : "    ";
    lines.push(...labelled(label, " ".repeat(label.length), entryAt(index)));
  }
  return lines;
}

/** A bug needs its stack. Otherwise it is noise, unless asked for; the deepest one says most. */
function stackOf(chain: unknown[]): string[] {
  if (isPanic(chain[0])) return stackFramesOf(chain[0]);
  if (!backtracesAreOn()) return [];
  return stackFramesOf(chain.findLast((link) => stackFramesOf(link).length > 0));
}

function labelled(label: string, indent: string, [first, ...rest]: Entry): string[] {
  return [label + first, ...rest.map((line) => indent + line)];
}

/** Counts lines against the report's length, and escapes them. */
function asText(report: Report, lines: string[]): string[] {
  const escaped = lines.map(escapeControls);
  // The indentation is counted as 20 characters a line, so that even empty messages add up.
  report.charactersLeft -= escaped.reduce((sum, line) => sum + line.length + 20, 20);
  return escaped;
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
