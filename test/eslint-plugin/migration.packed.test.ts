// A shop on neverthrow, moved to try$ by `eslint --fix` as docs/migrating.md says.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, locked } from "../support/project.js";
import { readFolder, succeeded, toolbox } from "../support/toolbox.js";

const fixture = join(checkout, "fixtures/migration");
const project = toolbox(
  ["eslint", "typescript-eslint", "@typescript-eslint/utils", "typescript", "neverthrow"].map(
    locked,
  ),
);

const guide = readFileSync(join(checkout, "docs/migrating.md"), "utf8");
const [, config] = /```js\n([^]*?)```/.exec(guide);
const [fixCommand, listCommand] = guide.match(/(?<=npx )eslint .*/g);

const all = (files) => Object.values(files).join("\n");
const count = (files, pattern) => all(files).match(pattern)?.length ?? 0;
/** Every test of a Result's variant, also one that does more than hand the failure on. */
const guards = /if \(!?\w+\.is(Err|Ok)\(\)\)/g;

test("nine guards in ten go, and it builds, has the same types and gives the same results", async () => {
  const { dir, sh } = await project({
    ...readFolder(join(fixture, "shop")),
    "eslint.config.js": config,
  });
  async function buildAndTest(build, outDir) {
    succeeded(await sh(`rm -rf dist && ${build}`));
    const { stdout } = succeeded(await sh("node --test-reporter=tap test/shop.js"));
    succeeded(await sh(`cp -r dist ${outDir}`));
    return stdout.split("\n").filter((line) => /^(seen: |ok |not ok )/.test(line));
  }
  const before = readFolder(join(dir, "src"));
  const expected = await buildAndTest("tsc", "before");
  expect(expected.filter((line) => line.startsWith("ok "))).toHaveLength(4);

  const reportsOf = async (command) =>
    JSON.parse((await sh(`${command} --format json`)).stdout)
      .flatMap(({ messages }) => messages)
      .filter(({ ruleId }) => ruleId);
  // One report is left, of any rule: the `safeTry` that gets only a suggestion.
  expect(await reportsOf(fixCommand)).toMatchObject([{ suggestions: [{ messageId: "wrapBody" }] }]);
  expect((await reportsOf(listCommand)).map(({ message }) => message)).toContain(
    "This safeTry stays, as on a failure it skips a clean-up that try$ would run.",
  );
  const after = readFolder(join(dir, "src"));
  expect(count(after, guards)).toBeLessThanOrEqual(count(before, guards) / 10);
  expect([count(before, /safeTry\(/g), count(after, /safeTry\(/g)]).toEqual([4, 2]);
  expect(all(after).match(/\/[/*].*/g)).toEqual(all(before).match(/\/[/*].*/g));
  for (const [name, text] of Object.entries(after)) {
    if (text !== before[name]) await expect(text).toMatchFileSnapshot(join(fixture, "fixed", name));
  }

  expect(await buildAndTest("trymark build", "after")).toEqual(expected);
  // An inferred type is now written by name, where the compiler wrote an import type.
  const declarationsIn = (folder) =>
    Object.entries(readFolder(join(dir, folder)))
      .filter(([name]) => name.endsWith(".d.ts"))
      .map(([, text]) => text.replace(/^import .*\n|import\("[^"]*"\)\./gm, ""));
  expect(declarationsIn("after")).toEqual(declarationsIn("before"));
});

test("the guide's block joins a config that is there, and no eslint-disable comment goes", async () => {
  const comments = `/* eslint-disable */
export const generated = 1;
/* eslint-enable */
// eslint-disable-next-line no-console -- the operator reads this
export const shown = generated;
`;
  const own = "tseslint.configs.recommended,";
  const { dir, sh } = await project({
    ...readFolder(join(fixture, "shop")),
    "src/comments.ts": `${comments}export type Loose = any;\n`,
    "eslint.config.js": config.replace("// Your own configs stay here.", own),
  });
  const { stdout } = await sh(fixCommand);
  expect(stdout).toContain("@typescript-eslint/no-explicit-any");
  const after = readFolder(join(dir, "src"));
  expect(after["comments.ts"]).toContain(comments);
  expect(after["stock.ts"]).toContain("try$(");
});
