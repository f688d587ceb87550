// Lowers the scripts of a component in place, before its framework's compiler reads it.
//
// The code stays on its lines, so that the framework's own errors have the right ones.
import type ts from "typescript";
import { applyEdits, type TextEdit } from "../../../../analysis/fixes/edits.js";
import { analyse } from "../../../../analysis/syntax/markers.js";
import { loadParser } from "../../../../analysis/compiler/load-compiler.js";
import { CompileError } from "../../../source/compile-error.js";
import type { Settings } from "../../../source/options.js";
import { MARKER_WORD, parse, transformAs } from "../../../source/transform-source.js";
import { onOriginalLines } from "../../node/original-lines.js";
import { blank, mapParts, scriptsOf, SVELTE_MODULE, type Script } from "./scripts.js";
import { svelteErrors } from "./svelte-errors.js";

/**
 * The markup can assign to a script's variables, and a `const` such as `$derived(…)` can change.
 * A direct `eval` can do as much, so with one in sight the lowering takes no variable as constant.
 */
const ANY_VARIABLE_MAY_CHANGE = '\n;eval("");';

interface Edit extends TextEdit {
  /** For each token in `text`, its position there and in the component. */
  readonly tokens: readonly (readonly [position: number, origin: number])[];
}

export interface LoweredComponent {
  readonly source: string;
  readonly code: string;
  /** The position in `source` that a position in `code` comes from. */
  readonly originOf: (position: number) => number;
}

/** The component with its markers lowered, or nothing if it has none. Throws its errors. */
export function lowerComponent(
  text: string,
  file: string,
  settings: Settings,
): LoweredComponent | undefined {
  const source = text.replace(/^\uFEFF/, "");
  // Another script may use the name that one script gives the marker.
  const names = [...source.matchAll(/try\$\s+as\s+([\w$]+)/g)].map(([, name]) => name!);
  const scripts = scriptsOf(source, file).filter(({ start, end }) => {
    const code = source.slice(start, end);
    return MARKER_WORD.test(code) || names.some((name) => code.includes(name));
  });
  if (scripts.length === 0) return undefined;
  // Each script of Astro's is a module of its own. Those of Vue and Svelte share their imports.
  const modules = file.endsWith(".astro") ? scripts.map((script) => [script]) : [scripts];
  const edits = modules.flatMap((module) => editsOf(source, module, file, settings));
  if (edits.length === 0) return undefined;
  const code = applyEdits(source, edits);
  return { source, code, originOf: (position) => originOf(edits, position) };
}

function originOf(edits: readonly Edit[], position: number): number {
  let growth = 0;
  for (const { start, end, text, tokens } of edits) {
    const within = position - growth - start;
    if (within < 0) break;
    if (within < text.length) {
      // A position before the first token of a line belongs to that token, not to the line above.
      const lineStart = text.lastIndexOf("\n", within) + 1;
      const before = tokens.findLast(([at]) => lineStart <= at && at <= within);
      return (before ?? tokens.find(([at]) => at >= lineStart) ?? tokens.at(-1))?.[1] ?? start;
    }
    growth += text.length - (end - start);
  }
  return position - growth;
}

/** An edit for each top-level statement with a marker in it. The others stay as they are written. */
function editsOf(source: string, scripts: Script[], file: string, settings: Settings): Edit[] {
  const ts = loadParser();
  const { language } = scripts.find((it) => it.language !== "js") ?? scripts[0]!;
  // The markup is blanked out, so every position is that in the component. `;` ends each script.
  const blanked = (markup: string): string => blank(markup).replace(/ (?=[\r\n]*$)/, ";");
  const code = mapParts(source, scripts, (it) => it, blanked) + ANY_VARIABLE_MAY_CHANGE;
  // `optimize` adds a variable at the top level, which a framework would take for the component's.
  const lowered = transformAs(language, code, file, { ...settings, optimize: false });
  const before = parse(ts, code, file, language);
  const isSvelte = file.endsWith(".svelte") || SVELTE_MODULE.test(file);
  const errors = [...lowered.diagnostics, ...(isSvelte ? svelteErrors(ts, before, source) : [])];
  if (errors.length > 0) throw new CompileError(file, errors, settings.root);
  if (!lowered.map) return [];

  const name = `script.${language}`;
  const origins: [position: number, origin: number][] = [];
  const laidOut = onOriginalLines(ts, { ...lowered, map: lowered.map }, name, (position, origin) =>
    origins.push([position, before.getLineStarts()[origin.line]! + origin.column]),
  );
  const after = parse(ts, laidOut, name);
  // The statements correspond one to one. After them come the helpers for other libraries' Results.
  const helpers = after.statements.slice(before.statements.length).map((it) => it.getText(after));
  // Astro moves what the frontmatter exports out of the component, so the helpers must go along.
  const tail = helpers.map((it) => (file.endsWith(".astro") ? ` export ${it}` : ` ${it}`)).join("");
  const withHelpers = new Set<Script>();
  const calls = analyse(ts, before).markers.map(({ call }) => call);
  const holdsMarker = ({ pos, end }: ts.Node): boolean =>
    calls.some((call) => pos <= call.pos && call.end <= end);
  return before.statements.flatMap((statement, index) => {
    if (!holdsMarker(statement)) return [];
    const start = statement.getStart(before);
    const script = scripts.findLast((it) => it.start <= start)!;
    // A statement with no semicolon of its own ends at the one that was put after its script.
    const end = Math.min(statement.end, script.end);
    const rewritten = after.statements[index]!;
    const offset = rewritten.getStart(after);
    const tokens = origins
      .filter(([position]) => offset <= position && position < rewritten.end)
      .map(([position, origin]) => [position - offset, origin] as const);
    const text = rewritten.getText(after) + (withHelpers.has(script) ? "" : tail);
    withHelpers.add(script);
    const missingLines = lineCount(source.slice(start, end)) - lineCount(text);
    return [{ start, end, tokens, text: text + "\n".repeat(Math.max(missingLines, 0)) }];
  });
}

function lineCount(text: string): number {
  return text.split("\n").length;
}
