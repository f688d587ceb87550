import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";

/** Starts headless Chromium: the one named by `CHROMIUM`, or the first on the PATH. */
export function launchBrowser() {
  const onPath = process.env.PATH.split(delimiter).flatMap((dir) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(dir, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Gives a function that opens a page for the running test. One browser serves the whole file. */
export function pageOpener() {
  let launching;
  afterAll(async () => (await launching)?.close());
  return async () => {
    const page = await (await (launching ??= launchBrowser())).newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(180_000);
    return page;
  };
}
