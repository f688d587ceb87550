// What only Vite has: the dev server, hot reload, workers, pre-bundling and Vitest's coverage.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { pageOpener } from "../../../support/browser.js";
import { checkout, locked } from "../../../support/project.js";
import { section } from "../setup-page.js";
import { readFolder, succeeded, toolbox } from "../../../support/toolbox.js";

const version = locked("vitest").split("@")[1];
const coverage = ["v8", "istanbul"].map((name) => `@vitest/coverage-${name}@${version}`);
const vite8 = toolbox([...section("Vitest").packages, ...coverage, "typescript@7.1"]);
const vite7 = toolbox([locked("typescript"), "vite@7"]);
const example = readFolder(join(checkout, "examples/vite"));

const newPage = pageOpener();

/** Starts a server of Vite's on a free port, and opens its page. */
async function open(project, command) {
  const [url] = await project.start(`${command} --host 127.0.0.1 --port 0`, /http:\S+/);
  const page = await newPage();
  const connected =
    command === "vite" && page.waitForEvent("console", (it) => /connected/.test(it.text()));
  await page.goto(url);
  await connected;
  return page;
}

const output = (page, text) => page.locator("output").getByText(text, { exact: true });
const shows = (page, text) => output(page, text).waitFor();

describe.each([
  ["Vite 8", vite8],
  ["Vite 7", vite7],
])("%s", (_, create) => {
  test("builds the example, which runs in Chromium", async () => {
    const project = await create(example);
    const { scripts } = JSON.parse(example["package.json"]);
    succeeded(await project.sh(scripts.build));
    const page = await open(project, scripts.preview);
    await shows(page, "Total: 21.00");
    await page.fill("textarea", "1 x 2\n3 y 4");
    await shows(page, "Line 2: write it as 2 x 4.50");
  });

  test("reloads a module in place, shows an error over the page, and recovers", async () => {
    const project = await create(example);
    const page = await open(project, "vite");
    await shows(page, "Total: 21.00");
    await page.fill("textarea", "1 x 2\n3 x four");
    await shows(page, 'Line 2: "four" is not a number');

    // Vite's watcher drops a change that comes right after another, so save until it is seen.
    const save = (text, seen) =>
      vi.waitFor(
        () => {
          project.write({ "src/bill.ts": text });
          return seen.waitFor({ timeout: 10_000, state: "attached" });
        },
        { timeout: 120_000 },
      );

    // A full reload would lose the text, and show the total again.
    const bill = example["src/bill.ts"];
    await save(bill.replace("`Line ", "`Row "), output(page, 'Row 2: "four" is not a number'));

    await page.fill("textarea", "2 x 4.50\n1 x 12");
    const overlay = page.locator("vite-error-overlay");
    await save(`${bill}  try$(total(""));\n`, overlay);
    expect(await overlay.locator(".message-body").textContent()).toContain(
      `src/bill.ts:${bill.split("\n").length}:3: error TS90101`,
    );
    expect(await overlay.locator(".frame").textContent()).toContain('try$(total(""));');

    await save(bill.replace("let sum = 0", "let sum = 100"), output(page, "Total: 121.00"));
    await overlay.waitFor({ state: "detached" });
  });

  const marked = (name) => `
    import { Err, Ok, try$ } from "trymark";
    export const ${name} = () => (() => Ok(try$(Err("${name}") as any)))().error;`;
  const library = (name) => ({
    [`packages/${name}/package.json`]: { name, type: "module", exports: "./index.ts" },
    [`packages/${name}/index.ts`]: marked(name),
  });
  const site = {
    ...library("linked"),
    ...library("bundled"),
    "vite.config.js": section("Vite").files["vite.config.js"].replace(
      "export default {",
      '$& optimizeDeps: { include: ["bundled"] },',
    ),
    "index.html": '<output></output><script type="module" src="/main.ts"></script>',
    "worker.ts": `${marked("worker")}\npostMessage(worker());`,
    "main.ts": `
      import { bundled } from "bundled";
      import { linked } from "linked";
      import text from "./worker.ts?raw";
      new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = (event) => {
        const parts = [linked(), bundled(), event.data, text.includes("Ok(try$(") && "raw"];
        document.querySelector("output").value = parts.join(" ");
      };`,
  };

  test("pre-bundling refuses a package that was published uncompiled", async () => {
    const project = await create({
      ...section("Vite").files,
      "node_modules/raw/package.json": {
        name: "raw",
        type: "module",
        dependencies: { trymark: "*" },
      },
      "node_modules/raw/index.js": marked("raw").replace(" as any", ""),
      "index.html": '<script type="module">import "raw";</script>',
    });
    const { status, output } = await project.sh("vite optimize");
    expect(output).toContain("node_modules/raw/index.js:3:");
    expect(output).toContain("TS90302");
    expect(status).not.toBe(0);
  });

  test("the search for dependencies takes a component's markers for no leftovers", async () => {
    const project = await create({
      ...section("Vite").files,
      "A.vue": `<script lang="ts">${marked("a")}</script>`,
      "index.html": '<script type="module">import "./A.vue";</script>',
    });
    expect(succeeded(await project.sh("vite optimize")).output).toMatch(/dependencies:\s+trymark/);
  });

  test.each(["vite", "vite build && vite preview"])(
    "compiles workers, and linked and pre-bundled packages, but not ?raw: %s",
    async (command) => {
      const project = await create(site, {
        linked: "packages/linked",
        bundled: "packages/bundled",
      });
      await shows(await open(project, command), "linked bundled worker raw");
    },
  );
});

test.each(["v8", "istanbul"])("Vitest's %s coverage names the original lines", async (provider) => {
  const source = `import { Ok, try$, type Result } from "trymark";

type Parsed = Result<number, string>;

export function add(a: Parsed, b: Parsed): Parsed {
  const first = try$(a); // 3 times

  const sum = first + try$(b, (error) => error.trim()); // 2 times
  if (sum > 100) { // 1 times
    throw new Error("too much"); // 0 times
  }
  try$(a); // 1 times
  return Ok(sum); // 1 times
}

export function unused(a: Parsed): Parsed {
  return Ok(try$(a)); // 0 times
}
`;
  const project = await vite8({
    ...section("Vite").files,
    "add.ts": source,
    "add.test.ts": `
      import { Err, Ok } from "trymark";
      import { expect, test } from "vitest";
      import { add } from "./add.js";
      test("add", () => {
        expect(add(Ok(1), Ok(2))).toEqual(Ok(3));
        expect(add(Err("a"), Ok(2))).toEqual(Err("a"));
        expect(add(Ok(1), Err(" b "))).toEqual(Err("b"));
      });`,
  });
  const flags = `--coverage --coverage.provider=${provider} --coverage.reporter=lcovonly`;
  succeeded(await project.sh(`vitest run ${flags}`));
  const report = readFileSync(join(project.dir, "coverage/lcov.info"), "utf8");
  const expected = source.split("\n").flatMap((line, index) => {
    const times = /(\d) times/.exec(line);
    return times ? [`DA:${index + 1},${times[1]}`] : [];
  });
  expect(report.match(/^DA:.*/gm)).toEqual(expected);
});
