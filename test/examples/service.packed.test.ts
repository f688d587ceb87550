// examples/service on its real database, and the recipes that share its packages.
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectRecipes } from "../docs/recipes.js";
import { findings } from "../support/eslint.js";
import { checkout, locked } from "../support/project.js";
import { readFolder, succeeded, toolbox } from "../support/toolbox.js";

const files = readFolder(join(checkout, "examples/service"));
const { dependencies, scripts } = JSON.parse(files["package.json"]);
const create = toolbox([
  ...Object.entries(dependencies).flatMap((it) => (it[0] === "trymark" ? [] : [it.join("@")])),
  ...["typescript", "@types/node", "eslint", "typescript-eslint"].map(locked),
  ...["p-retry@7", "p-limit@7"],
]);

test("it builds, passes its tests, and serves over HTTP", async () => {
  const project = await create(files);
  succeeded(await project.sh(scripts.build));
  expect(succeeded(await project.sh(scripts.test)).output).toContain("pass 8");
  const [url] = await project.start(`PORT=0 ${scripts.start}`, /http:\S+/);
  const response = await fetch(`${url}/accounts/eve`);
  expect([response.status, (await response.json()).kind]).toEqual([404, "UnknownAccount"]);
});

test("the build or the lint reports each way to lose a failure in it, and nothing else", async () => {
  const attempts = readFolder(join(checkout, "fixtures/service"), "src/");
  const project = await create({ ...files, ...attempts });
  const { output } = await project.sh("trymark build --noEmit");
  const errors = [...output.matchAll(/^(\S+)\((\d+),\d+\): error/gm)];
  const { found } = await findings(project.dir, ".");
  const reported = [
    ...errors.map(([, file, line]) => `${file}:${line}`),
    ...found.map((it) => it.split(" ")[0]),
  ];
  const marked = Object.entries(attempts).flatMap(([name, text]) =>
    text
      .split("\n")
      .flatMap((line, index) => (line.endsWith("// lost") ? [`${name}:${index + 1}`] : [])),
  );
  expect(marked.length).toBeGreaterThan(20);
  expect(new Set(reported)).toEqual(new Set(marked));
});

test("the recipes for concurrent work, transactions and retries", () =>
  expectRecipes("docs/wrappers.md", create));
