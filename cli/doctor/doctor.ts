// `trymark doctor`: lists the tools that compile a project's code, and whether each has trymark.
import { statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { loadCompiler } from "../../analysis/compiler/load-compiler.js";
import { UsageError } from "../usage.js";
import { isFile } from "./code-text.js";
import { isInside, Project, type Package } from "./project.js";
import { sectionOf, TOOLS, UNTESTED_PROGRAMS, type Tool } from "./tools.js";
import { hasEditorPlugin, optionsOf, projectsOf, tsconfigAt } from "./tsconfig.js";
import type { Use } from "./uses.js";

interface Finding extends Omit<Use, "where"> {
  readonly tool: Tool;
  readonly where: string;
}

/** Prints the report. Gives whether every tool is set up. */
export function doctor(args: readonly string[]): boolean {
  const { text, isHealthy } = examine(folderFrom(args));
  process.stdout.write(text);
  return isHealthy;
}

/** The report on the package in `folder`, and on the workspaces below it. */
export function examine(folder: string): { text: string; isHealthy: boolean } {
  const project = new Project(folder);
  const packages = project.packages.filter((it) => isInside(it.folder, folder));
  const relevant = packages.filter((it) => project.needsTrymark(it));
  const findings = distinct(relevant.flatMap((it) => findingsIn(it, folder)));
  const missing = findings.filter(({ isSetUp }) => !isSetUp);
  const compilerFaults = [...new Set(relevant.flatMap(compilerFault))];
  const paragraphs = [
    findings.length > 0 ? table(findings) : NO_TOOLS,
    ...missing.map(remedy),
    ...compilerFaults,
    ...notes(project, relevant, findings, packages.length - relevant.length),
    ...(missing.length > 0
      ? [`trymark is missing in ${missing.length} of ${findings.length} places.`]
      : []),
  ];
  return {
    text: `${paragraphs.join("\n\n")}\n`,
    isHealthy: missing.length + compilerFaults.length === 0,
  };
}

const NO_TOOLS =
  "No script or config here names a tool that compiles markers.\n" +
  "  For the tools that the doctor knows, see node_modules/trymark/docs/setup.md#support";

/** The folder of the package.json that is nearest to the argument, or to the working directory. */
function folderFrom(args: readonly string[]): string {
  const flag = args.find((arg) => arg.startsWith("-"));
  if (flag) throw new UsageError(`doctor has no option ${flag}.`);
  if (args.length > 1) throw new UsageError("doctor takes one folder at most.");
  const start = resolve(args[0] ?? ".");
  if (!statSync(start, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`There is no folder ${start}.`);
  for (let folder = start; ; folder = dirname(folder)) {
    if (["package.json", "deno.json", "deno.jsonc"].some((name) => isFile(join(folder, name))))
      return folder;
    if (folder === dirname(folder))
      throw new Error(`There is no package.json in ${start}, or above it.`);
  }
}

function findingsIn(it: Package, from: string): Finding[] {
  const describe = (where: Use["where"]): string => {
    if (typeof where === "string") return relative(from, where);
    const manifest = relative(from, join(it.folder, "package.json"));
    return where.script === undefined ? manifest : `${manifest}, script "${where.script}"`;
  };
  return TOOLS.flatMap((tool) =>
    tool.find(it).map((use) => ({ ...use, tool, where: describe(use.where) })),
  );
}

function distinct(findings: readonly Finding[]): Finding[] {
  return [
    ...new Map(findings.map((it) => [`${it.tool.name} ${it.where} ${it.isSetUp}`, it])).values(),
  ];
}

function table(findings: readonly Finding[]): string {
  const width = Math.max(...findings.map(({ tool }) => tool.name.length));
  const rows = findings.map(
    ({ tool, where, isSetUp }) =>
      `${isSetUp ? "ok     " : "missing"}  ${tool.name.padEnd(width)}  ${where}`,
  );
  return rows.join("\n");
}

function remedy({ tool, where, advice }: Finding): string {
  const [sentence, ...lines] = advice === undefined ? tool.fix : [advice];
  return [
    `${tool.name} does not compile try$ (${where}).`,
    `  ${sentence}`,
    ...lines.map((line) => `    ${line}`),
    `  See node_modules/trymark/docs/${tool.page ? sectionOf(tool) : "setup.md#support"}`,
  ].join("\n");
}

/** Every tool needs TypeScript to find the markers. */
function compilerFault({ folder }: Package): string[] {
  try {
    loadCompiler(folder);
    return [];
  } catch (error) {
    return [error instanceof Error ? error.message : String(error)];
  }
}

/** What is worth knowing, but is no reason to fail. */
function notes(
  project: Project,
  packages: readonly Package[],
  findings: readonly Finding[],
  skipped: number,
): string[] {
  const isUnchecked = findings.length > 0 && !findings.some(({ tool }) => tool.checksTypes);
  const programs = packages.flatMap(({ commands }) => commands.map(({ program }) => program));
  const untested = UNTESTED_PROGRAMS.filter((name) => programs.includes(name));
  const options = packages
    .map(({ folder }) => tsconfigAt(folder))
    .filter(isFile)
    .flatMap(projectsOf)
    .map((path) => optionsOf(path));
  const all: [applies: boolean, text: string][] = [
    [
      !project.hasMarkers,
      "No file has a marker yet, so the list has every tool that could meet one.",
    ],
    [
      skipped > 0,
      `${skipped} of the packages ${skipped === 1 ? "has" : "have"} no markers to compile.`,
    ],
    [
      isUnchecked,
      "None of these checks that a marker's failure fits its function's return type.\n" +
        "  Run `trymark build --noEmit` in place of `tsc --noEmit`, or turn on the lint rule valid-try.",
    ],
    [
      untested.length > 0,
      `trymark has no recipe for ${untested.join(", ")}. Check yourself that it compiles your markers.`,
    ],
    [
      options.length > 0 && !options.some(hasEditorPlugin),
      "The editor does not show trymark's errors. See node_modules/trymark/docs/editor.md",
    ],
  ];
  return all.filter(([applies]) => applies).map(([, text]) => `note: ${text}`);
}
