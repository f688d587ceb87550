import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { locked } from "../../support/project.js";
import { succeeded, toolbox } from "../../support/toolbox.js";
import { after, before, tsconfig } from "../../analysis/fixes/workspace.js";
import { sources } from "./sources.js";

const project = toolbox([
  "typescript@7.1",
  "typescript-5.9@npm:typescript@5.9",
  locked("neverthrow"),
]);

const files = {
  "tsconfig.json": tsconfig(),
  ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, before(text)])),
};
const read = ({ dir }, name) => readFileSync(join(dir, name), "utf8");

it("annotates a project on TypeScript 7 alone, so that it builds", async () => {
  const app = await project(files);
  const failed = await app.sh("trymark build --noEmit");
  expect(failed.output).toMatch(/TS90202: .*\n.*trymark annotate/);
  expect(succeeded(await app.sh("trymark annotate")).stdout).toMatch(/^Wrote \d+ return types/);
  for (const [name, text] of Object.entries(sources)) expect(read(app, name)).toBe(after(text));
  succeeded(await app.sh("trymark build --noEmit"));
});

it("annotates on TypeScript 5.9, and finishes the work of a run that was killed", async () => {
  const killer = `import fs from "node:fs";
    const original = fs[process.env.AT];
    let calls = 0;
    fs[process.env.AT] = (...args) => {
      if (++calls === 3) process.kill(process.pid, process.env.SIGNAL);
      original(...args);
    };`;
  const app = await project(
    { ...files, "killer.mjs": killer },
    { typescript: "../node_modules/typescript-5.9" },
  );
  const names = readdirSync(app.dir);
  const interrupt = (AT, SIGNAL) =>
    app.sh("trymark annotate", { env: { AT, SIGNAL, NODE_OPTIONS: "--import ./killer.mjs" } });

  expect((await interrupt("renameSync", "SIGKILL")).status).not.toBe(0);
  const changed = Object.keys(sources).filter((name) => read(app, name) !== files[name]);
  expect(changed).toHaveLength(2);
  for (const name of changed) expect(read(app, name)).toBe(after(sources[name]));

  // Ctrl-C waits until the files are written.
  await interrupt("writeFileSync", "SIGINT");
  expect(readdirSync(app.dir)).toEqual(names);
  succeeded(await app.sh("trymark build --noEmit"));
});
