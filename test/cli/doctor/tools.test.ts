// The doctor's table, the support table and the tests of the hosts name the same tools.
import { describe, expect, test } from "vitest";
import { sectionOf, TOOLS } from "../../../cli/doctor/tools.js";
import { hosts } from "../../transformer/hosts/host-table.js";
import { page, pages, section } from "../../transformer/hosts/setup-page.js";
import { MARKED, report } from "./projects.js";

const supported = TOOLS.filter((tool) => tool.page);

test("the support table has the doctor's tools, with their links and whether they check types", () => {
  const rows = [...page.matchAll(/^\| \[(.+?)\]\((.+?)\).*\| (yes|no) +\|/gm)];
  expect(
    rows.map(([, name, link, checks]) => [name, link.replace(/^#/, "setup.md#"), checks === "yes"]),
  ).toEqual(supported.map((tool) => [tool.name, sectionOf(tool), !!tool.checksTypes]));
  for (const { name, page } of supported) expect(pages[page]).toContain(`# ${name}\n`);
});

test("the every-host test agrees on which tools check types", () => {
  for (const { heading, checksTypes } of hosts) {
    expect([heading, !!checksTypes]).toEqual([
      heading,
      !!supported.find(({ name }) => name === heading).checksTypes,
    ]);
  }
});

describe.each(supported)("$name", (tool) => {
  const { text, files: own, command } = section(tool.name);
  // Vitest's section refers to Vite's for its config.
  const files = tool.name === "Vitest" ? section("Vite").files : own;

  test("the lines that the doctor prints are those of its section", () => {
    const squeezed = (it) => it.replace(/\s+/g, "").replace(/,(?=[\]}])/g, "");
    const snippets = squeezed(text + Object.values(files).join(""));
    const lines = tool.fix.slice(1).map((line) => squeezed(line).replace(/[\]}]*,?$/, ""));
    expect(lines.filter((line) => !snippets.includes(line))).toEqual([]);
  });

  const project = (change) => ({
    "package.json": {
      scripts: { go: change(command) },
      dependencies: tool.name === "Expo" ? { expo: "*" } : {},
    },
    "src/main.ts": MARKED,
    "src/worker.ts": MARKED,
    "a.test.ts": `${tool.name === "Playwright Test" ? 'import "@playwright/test";' : ""} import "./src/main.js";`,
    ...Object.fromEntries(Object.entries(files).map(([name, it]) => [name, change(it)])),
  });
  const row = (status) => new RegExp(`^${status} +${tool.name} `, "m");

  test("a project that is set up as its section says is healthy", () => {
    const { text, isHealthy } = report(project((it) => it));
    expect(text).toMatch(row("ok"));
    expect(isHealthy, text).toBe(true);
  });

  // These two are found by their own name.
  if (tool.name.startsWith("trymark")) return;
  test("without trymark, it gets the lines to add", () => {
    const { text, isHealthy } = report(
      project((it) =>
        it.replace(/trymark\//g, "other/").replace("dist/worker.js", "src/worker.ts"),
      ),
    );
    expect(text).toMatch(row("missing"));
    for (const line of tool.fix) expect(text).toContain(line);
    expect(text).toContain(`docs/${sectionOf(tool)}`);
    expect(isHealthy).toBe(false);
  });
});
