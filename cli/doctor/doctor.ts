// `trymark doctor`: lists the tools that compile a project's code, and whether each has trymark.
import { statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { UsageError } from "../usage.js";
import type { Command } from "./commands.js";
import { isFile } from "./files.js";
import { installFaults } from "./installs.js";
import { hasEntry, type Fix } from "./judges.js";
import { examineOutput } from "./output.js";
import { isInside, Project, type Package } from "./project.js";
import { sectionOf, TOOLS, type Tool } from "./tools.js";
import { tsconfigsOf } from "./uses.js";

interface Row {
  readonly status: "ok" | "missing" | "unchecked";
  readonly name: string;
  readonly where: string;
  readonly tool?: Tool;
  readonly fix?: Fix | undefined;
}

/** Scripts that are likely to compile the project's code. */
const BUILD_OR_TEST = /build|bundle|compile|package|export|dist|test|e2e|^(dev|start|serve)/;
/** Commands that compile nothing, or that run other scripts, which have rows of their own. */
const HARMLESS =
  /^(npm|run|run-[ps]|npm-run-all2?|turbo|lerna|rm|rimraf|del|cp|mv|mkdir|cd|echo|exit|true|chmod|shx|cpy|wait-on|eslint|oxlint|biome|prettier|publint|attw|trymark|vitest|ts-patch|vue-tsc|svelte-(kit|check)|prisma|vite preview|next start|astro (check|preview)) /;

/** Prints the report. Gives whether it found no fault. */
export function doctor(args: readonly string[]): boolean {
  const { values, positionals } = readArguments(args);
  if (positionals.length + (values.output ? 1 : 0) > 1)
    throw new UsageError("doctor takes one folder at most.");
  const folder = resolve(values.output ?? positionals[0] ?? ".");
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`There is no folder ${folder}.`);
  const { text, isHealthy } = values.output
    ? examineOutput(folder)
    : examine(packageAround(folder));
  process.stdout.write(text);
  return isHealthy;
}

function readArguments(args: readonly string[]): {
  values: { output?: string };
  positionals: string[];
} {
  try {
    return parseArgs({
      args: [...args],
      options: { output: { type: "string" } },
      allowPositionals: true,
    });
  } catch (cause) {
    throw new UsageError(`doctor takes a folder, or --output <folder>, not: ${args.join(" ")}`, {
      cause,
    });
  }
}

function packageAround(start: string, folder = start): string {
  if (["package.json", "deno.json", "deno.jsonc"].some((name) => isFile(join(folder, name))))
    return folder;
  if (folder === dirname(folder))
    throw new Error(`There is no package.json in ${start}, or above it.`);
  return packageAround(start, dirname(folder));
}

/** The report on the package in `folder`, and on the workspaces below it. */
export function examine(folder: string): { text: string; isHealthy: boolean } {
  const project = new Project(folder);
  const packages = project.packages.filter(
    (it) => isInside(it.folder, folder) && project.needsTrymark(it),
  );
  const found = packages.map((it) => ({ it, rows: rowsOf(it, folder) }));
  const rows = [
    ...new Map(
      found.flatMap((each) => each.rows).map((row) => [JSON.stringify(row), row]),
    ).values(),
  ];
  const missing = rows.filter(({ status }) => status === "missing");
  const faults = new Set(
    found.flatMap(({ it, rows }) =>
      installFaults(
        it.folder,
        rows.flatMap(({ tool }) => tool ?? []),
      ),
    ),
  );
  const width = Math.max(...rows.map(({ name }) => name.length));
  const noEditor = packages
    .flatMap((it) => tsconfigsOf(it))
    .filter(
      ({ fileNames }) =>
        project.marked.size === 0 || fileNames.some((it) => !/\.config\.\w+$/.test(it)),
    )
    .filter(({ options }) => !hasEntry(options, "name", "trymark/editor"))
    .map(({ path }) => relative(folder, path));
  const paragraphs = [
    rows
      .map(({ status, name, where }) => `${status.padEnd(9)}  ${name.padEnd(width)}  ${where}`)
      .join("\n") || "No script or config here names a tool that compiles markers.",
    ...missing.map(remedy),
    ...faults,
    project.marked.size === 0 &&
      "note: No file has a marker yet, so the list has every tool that could meet one.",
    rows.length > 0 &&
      !rows.some(({ tool }) => tool?.checksTypes) &&
      "note: None of these checks that a marker's failure fits its function's return type. Run `trymark check -b` in CI.",
    noEditor.length > 0 &&
      `note: For the editor, add to compilerOptions in ${[...new Set(noEditor)].join(", ")}:\n` +
        '    "plugins": [{ "name": "trymark/editor" }]',
    "The doctor runs no config, and cannot judge an unchecked command. To be sure of a build, run:\n" +
      "  npx trymark doctor --output <folder>",
  ];
  return {
    text: `${paragraphs.filter(Boolean).join("\n\n")}\n`,
    isHealthy: missing.length + faults.size === 0,
  };
}

function rowsOf(it: Package, from: string): Row[] {
  const manifest = relative(from, join(it.folder, "package.json"));
  const describe = (where: string | Command): string =>
    typeof where === "string" ? relative(from, where) : `${manifest}, script "${where.script}"`;
  const uses = TOOLS.flatMap((tool) => tool.uses(it).map((use) => ({ tool, use })));
  const judged = uses.flatMap(({ tool, use }) => {
    const verdicts = tool.only?.(use) === false ? [] : (tool.judge(use) ?? []);
    return (typeof verdicts === "boolean" ? [{ isSetUp: verdicts }] : verdicts).map(
      ({ isSetUp, file, fix }): Row => ({
        status: isSetUp ? "ok" : "missing",
        name: tool.name,
        where: describe(file ?? use.where),
        tool,
        fix: isSetUp ? undefined : fix,
      }),
    );
  });
  // `node build.js` may do anything, unless that file is the config of a tool, as it is for esbuild.
  const isKnown = (command: Command): boolean =>
    /^(node|tsx|ts-node|bun|deno)$/.test(command.program) && /build|bundle/.test(command.script)
      ? uses.some(({ use }) => command.args.some((arg) => use.where === resolve(it.folder, arg)))
      : uses.some(({ use }) => use.commands.includes(command));
  const unknown = it.commands
    .filter(({ script }) => BUILD_OR_TEST.test(script))
    .filter(
      (command) =>
        !isKnown(command) && !HARMLESS.test(`${command.program} ${command.args.join(" ")} `),
    )
    .map((command): Row => ({
      status: "unchecked",
      name: command.program,
      where: describe(command),
    }));
  return [...judged, ...unknown];
}

function remedy({ tool, where, fix = tool!.fix }: Row): string {
  const [sentence, ...lines] = fix;
  return [
    `${tool!.name} does not compile try$ (${where}).`,
    `  ${sentence}`,
    ...lines.map((line) => `    ${line}`),
    `  See node_modules/trymark/docs/${sectionOf(tool!)}`,
  ].join("\n");
}
