// What the Vite plugin adds to a cold build, and to one hot update.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { project } from "../build-time/projects.js";
import {
  buildPackage,
  checkout,
  createWorkspace,
  measure,
  readFlags,
  verifyOutput,
  writeProject,
} from "../build-time/workspace.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";

const flags = readFlags();
const { modules, rounds } = flags.quick ? { modules: 50, rounds: 1 } : { modules: 500, rounds: 5 };

buildPackage();
const workspace = createWorkspace();
const vite = join(checkout, "node_modules/vite");
const input = Array.from({ length: modules }, (_, n) => `src/order${n}.ts`);

/** Prints the milliseconds from each save of a module to its new code, as the browser would ask for it. */
const hotUpdates = `import { appendFileSync } from "node:fs";
import { createServer } from "${pathToFileURL(join(vite, "dist/node/index.js"))}";
const server = await createServer({ server: { middlewareMode: true, ws: false, watch: null }, optimizeDeps: { noDiscovery: true } });
const { client } = server.environments;
const times = [];
for (let edit = 0; edit < 50; edit++) {
  appendFileSync("src/order0.ts", "export const edit" + edit + " = 1;");
  const start = performance.now();
  client.moduleGraph.onFileChange(process.cwd() + "/src/order0.ts");
  const { code } = await client.transformRequest("/src/order0.ts");
  times.push(performance.now() - start);
  if (!code.includes("edit" + edit) || code.includes("try$(") === (process.argv[2] === "true")) throw new Error(code);
}
console.log(JSON.stringify(times));
await server.close();`;

const runs = [false, true].map((lowers) => ({
  lowers,
  builds: [] as number[],
  updates: [] as number[],
}));
for (let round = 0; round < rounds; round++) {
  for (const { lowers, builds, updates } of runs) {
    const dir = writeProject(workspace, {
      ...project(modules, 3),
      "hot.js": hotUpdates,
      "vite.config.js": `import trymark from "trymark/vite";
        const build = { ssr: true, sourcemap: true, rolldownOptions: { input: ${JSON.stringify(input)} } };
        export default { logLevel: "error", build, plugins: [${lowers ? "trymark()" : ""}] };`,
    });
    builds.push(measure(dir, [join(vite, "bin/vite.js"), "build"]).seconds);
    if (lowers) await verifyOutput(join(dir, "dist"));
    updates.push(
      median(
        JSON.parse(`${execFileSync(process.execPath, ["hot.js", `${lowers}`], { cwd: dir })}`),
      ),
    );
  }
}

const row = (title: string, key: "builds" | "updates"): string[] => {
  const [without = 0, withOurs = 0] = runs.map((run) => median(run[key]));
  return [title, ...[without, withOurs, withOurs / without].map(figure)];
};
const rows = [
  ["", "Without the plugin", "With it", "Ratio"],
  row("Cold build, s", "builds"),
  row("Hot update, ms", "updates"),
];
const results = `${table(rows)}\n\nMeasured on ${describeMachine()}, with Node ${process.versions.node}.`;
console.log(results);
if (flags.write) await updatePage(join(checkout, "docs/benchmarks/vite.md"), { results });
