// How long `trymark lsp` takes from an edit to its diagnostics, beside `tsc --lsp`, and its memory.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { startServer, uriOf, type Server } from "../../scripts/lsp-client.js";
import { project, tsconfig } from "../build-time/projects.js";
import {
  buildPackage,
  checkout,
  createWorkspace,
  readFlags,
  writeProject,
} from "../build-time/workspace.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";

const flags = readFlags();
const { modules, edits } = flags.quick
  ? { modules: 500, edits: 100 }
  : { modules: 500, edits: 1000 };

buildPackage();
const workspace = createWorkspace("@typescript/native@npm:typescript@7.1");
const files = project(modules, 1);
const edited = `src/order${modules >> 1}.ts`;
const source = files[edited];

/** Every other edit has an error for each server, so that neither can answer without checking. */
const textOf = (version: number): string =>
  `${source}export const edited${version} = (input: Input): Result<${version % 2 ? "string, FieldError" : "0, 0"}> =>
    Ok(try$(text(input, "id")));\n`;

type Answer = (server: Server, uri: string) => Promise<unknown[]>;
const pull: Answer = async ({ connection }, uri) =>
  (
    await connection.sendRequest<{ items: unknown[] }>("textDocument/diagnostic", {
      textDocument: { uri },
    })
  ).items;
const push: Answer = ({ connection }) =>
  new Promise((resolve) =>
    connection.onNotification("textDocument/publishDiagnostics", (it) => resolve(it.diagnostics)),
  );

/** The resident memory of a server and its children. */
function megabytes({ child }: Server): number {
  const rows = execFileSync("ps", ["-o", "rss=", "-p", `${child.pid}`, "--ppid", `${child.pid}`]);
  return (
    `${rows}`
      .trim()
      .split(/\s+/)
      .reduce((sum, size) => sum + Number(size), 0) / 1024
  );
}

async function contestant(title: string, args: string[], answer: Answer, rules?: object) {
  const config = tsconfig(false, { plugins: [{ name: "trymark/editor", rules }] });
  const dir = writeProject(workspace, { ...files, "tsconfig.json": config });
  const uri = uriOf(join(dir, edited));
  const server = await startServer(args, [dir]);
  const textDocument = { uri, languageId: "typescript", version: 1, text: textOf(1) };
  await server.connection.sendNotification("textDocument/didOpen", { textDocument });
  await answer(server, uri);
  return { title, server, uri, answer, times: [] as number[], sizes: [] as number[] };
}
const ours = [join(checkout, "dist/esm/cli.js"), "lsp", "--stdio"];
const contestants = [
  await contestant(
    "`tsc --lsp`",
    [join(workspace, "node_modules/@typescript/native/bin/tsc"), "--lsp", "--stdio"],
    pull,
  ),
  await contestant("`trymark lsp`", ours, push),
  await contestant("`trymark lsp` with `rules`", ours, push, {}),
];

for (let version = 2; version < edits + 2; version++) {
  for (const { title, server, uri, answer, times, sizes } of contestants) {
    const start = performance.now();
    const change = { textDocument: { uri, version }, contentChanges: [{ text: textOf(version) }] };
    await server.connection.sendNotification("textDocument/didChange", change);
    const found = await answer(server, uri);
    times.push(performance.now() - start);
    if (found.length !== 1 - (version % 2))
      throw new Error(`${title} reported ${JSON.stringify(found)}.`);
    if (version % 10 === 0) sizes.push(megabytes(server));
  }
}

const fifth = edits / 50;
const rows = contestants.map(({ title, times, sizes }) => [
  title,
  figure(median(times)),
  figure(median(times) / median(contestants[0]!.times)),
  figure(median(sizes.slice(fifth, 2 * fifth))),
  figure(median(sizes.slice(-fifth))),
]);
const header = [
  "Server",
  "Median, ms",
  "Ratio",
  "Memory in the second fifth, MB",
  "In the last fifth, MB",
];
const results = `${table([header, ...rows])}\n\nMeasured on ${describeMachine()}, with Node ${process.versions.node}.`;
console.log(results);
if (flags.write) await updatePage(join(checkout, "docs/benchmarks/lsp.md"), { results });
for (const { server } of contestants) {
  await server.connection.sendRequest("shutdown");
  await server.connection.sendNotification("exit");
  server.connection.dispose();
}
