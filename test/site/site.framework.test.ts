// The built site in Chromium, served below a path as GitHub Pages does.
// With SCREENSHOT=1, it takes the README's picture anew.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { pageOpener } from "../support/browser.js";
import { checkout, run } from "../support/project.js";
import { succeeded } from "../support/toolbox.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const requested = [];
const server = createServer(async ({ url }, response) => {
  requested.push(url);
  const path = url.replace(/^\/base/, "").replace(/\/$/, "/index.html");
  const body = await readFile(join(checkout, "site/dist", path)).catch(() => undefined);
  response
    .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "font/woff2" })
    .end(body);
});
let site;
beforeAll(async () => {
  // The package is built already, and other tests are reading it.
  const env = { SITE_BASE: "/base", GITHUB_REPOSITORY: "" };
  succeeded(await run(checkout, "npm", ["run", "--ignore-scripts", "site"], env));
  await once(server.listen(0, "127.0.0.1"), "listening");
  site = `http://127.0.0.1:${server.address().port}/base/`;
});
afterAll(() => void server.close());

const newPage = pageOpener();

/** Fails the test if the page has an error, or asks any other host for anything. */
async function open(path, width = 1280) {
  const page = await newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("response", (it) => it.ok() || faults.push(it.url()));
  await page.context().route(
    (url) => url.protocol.startsWith("http") && !url.href.startsWith(site),
    (route) => {
      faults.push(route.request().url());
      return route.abort();
    },
  );
  onTestFinished(() => expect(faults).toEqual([]));
  await page.setViewportSize({ width, height: 720 });
  await page.goto(new URL(path, site).href);
  const shows = (id) =>
    expect.poll(() => page.locator(`#${id}`).textContent(), { timeout: 90_000 });
  const type = (code) => page.getByRole("textbox", { name: "TypeScript" }).fill(code);
  return {
    page,
    shows,
    type,
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
  };
}

test("each page of the manual is there, each link leads to its heading, and search finds it", async () => {
  const html = (name) => readFileSync(join(checkout, "site/dist", name), "utf8");
  const pages = readdirSync(join(checkout, "docs"), { recursive: true }).filter((it) =>
    it.endsWith(".md"),
  );
  for (const name of ["index.html", ...pages.map((it) => `docs/${it.replace(/md$/, "html")}`)]) {
    for (const [, href] of html(name).matchAll(/<a href="([^":]*#[^"]+)"/g)) {
      const { pathname, hash } = new URL(href, `file:///${name}`);
      expect(
        html(pathname).includes(` id="${decodeURIComponent(hash.slice(1))}"`),
        `${name}: ${href}`,
      ).toBe(true);
    }
  }
  const { page } = await open("");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("neovim");
  await page.locator(".results a").first().click();
  await page.waitForURL(/docs\/editor\.html#neovim/);
});

test("the playground checks, fixes, compiles and runs its examples", async () => {
  const { page, shows, press } = await open("playground.html");
  const choose = (label) => page.getByLabel("Example").selectOption({ label });
  await shows("problems").toBe("No problems.");
  await shows("emitted").toContain("if (!result.ok)");
  await shows("output").toBe("Press Run.");
  await press("Run");
  await shows("output").toBe('Ok(3) Err("not a number")\n');
  if (process.env.SCREENSHOT)
    await page.screenshot({ path: join(checkout, "docs/playground.png") });
  await page.getByLabel("optimize").check();
  await shows("emitted").toContain("take$");

  await choose("See what the check finds");
  await shows("problems").toMatch(
    /^Line 11: .*must-use-result\)\nLine 10: TS90201: try\$ can return "sold out"/s,
  );
  await page.locator(".cm-lintRange-error", { hasText: "try$" }).hover();
  await page.getByText('Add "sold out" to the error type.', { exact: true }).click();
  await shows("problems").not.toContain("90201");

  await choose("Handle one kind of error");
  await shows("problems").toBe("No problems.");
  await press("Run");
  await shows("output").toBe('Ok("Hello, Ada") Ok("Hello, guest") Err("offline")\n');

  await choose("Report a failure and its trace");
  await page.getByLabel("trace").check();
  await shows("emitted").toContain("$trace");
  await shows("problems").toBe("No problems.");
  await press("Run");
  await shows("output").toMatch(/Error return trace:\n +main\.mts:7:\d+ in readPort/);
});

test("a link holds the code and the switches, and runs nothing; a phone needs no scrolling sideways", async () => {
  const first = await open("playground.html");
  await first.type('console.log("é😀");');
  await first.page.getByLabel("trace").check();
  await first.press("Copy link");

  const { page, shows } = await open(first.page.url(), 375);
  await shows("emitted").toContain("console.log(");
  await shows("source").toContain("é😀");
  expect(await page.getByLabel("trace").isChecked()).toBe(true);
  await shows("output").toBe("Press Run.");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(375);
});

test("code is stopped in time, cannot reach the page or its server, and prints only text", async () => {
  const { page, shows, type, press } = await open("playground.html");
  const runs = async (code) => (await type(code), await press("Run"));
  await type('console.log("<b>bold</b>"); for (;;);');
  await press("Run");
  await shows("output").toBe("<b>bold</b>\nStopped after 3 seconds.\n");
  expect(await page.locator("#output *").count()).toBe(0);

  await runs("for (;;) console.log(1);");
  await shows("output").toMatch(/^(1\n){500}Stopped after 500 lines/);
  await runs(
    `console.log(origin, typeof document, await fetch("${site}reached").catch(() => "refused"));`,
  );
  await shows("output").toBe("null undefined refused\n");
  expect(requested).not.toContain("/base/reached");
  await runs('import { try$ } from "trymark"; try$(1);');
  await shows("output").toBe("Mend the errors first.");
});
