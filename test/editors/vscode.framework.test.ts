// The packed extension in a real VS Code: code-server, shown by Chromium.
// With SCREENSHOT=1, it takes the manual's picture anew.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { runtimePath } from "../../scripts/runtimes.js";
import { pageOpener } from "../support/browser.js";
import { tsconfig } from "../support/compilers.js";
import { checkout, locked, run } from "../support/project.js";
import { succeeded, toolbox } from "../support/toolbox.js";

const newPage = pageOpener();
const source = `import { Ok, try$, type Result } from "trymark";
import { pay, total, type Cart } from "./shop.js";

export async function buy(cart: Cart): Promise<Result<string, "empty">> {
  const sum = try$(total(cart));
  return Ok("free");
}
`;
const shop = `import type { Result } from "trymark";
export interface Cart { items: string[] }
export declare function total(cart: Cart): Result<number, "empty">;
export declare function pay(sum: number): Promise<Result<string, "declined">>;
`;
/** Unless tsserver has loaded the plugin, it calls this comment unused. */
const WITH_DIRECTIVE = `nothing; // @ts-expect-error
export const f = (cart: Cart): Result<number, 0> => Ok(try$(total(cart)));`;

test("it waits for trust, shows an error of unsaved text once, and applies the quick fix", async () => {
  succeeded(await run(checkout, "npm", ["run", "pack:vscode"]));
  const project = toolbox([locked("typescript")], "shop-");
  const tools = dirname((await project({})).dir);
  const app = await project({
    "shop/tsconfig.json": tsconfig({ plugins: [{ name: "trymark/editor" }] }),
    "shop/src/shop.ts": shop,
    "shop/src/buy.ts": source,
    "data/User/settings.json": {
      "telemetry.telemetryLevel": "off",
      "extensions.autoCheckUpdates": false,
      "chat.disableAIFeatures": true,
      "workbench.startupEditor": "none",
      "workbench.secondarySideBar.defaultVisibility": "hidden",
      "security.workspace.trust.startupPrompt": "never",
      "files.autoSave": "off",
      "workbench.editor.useModal": "off",
      "editor.minimap.enabled": false,
      "editor.fontSize": 12,
      // So that tsserver finds the plugin, whose reports are not to be shown too.
      "js/ts.tsdk.path": join(tools, "node_modules/typescript/lib"),
      "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
    },
  });
  // Its install script builds a terminal and more, which an editor can do without.
  const node24 = { runtime: runtimePath("node24"), env: { EXTENSIONS_GALLERY: "{}" } };
  const install = "npm install --ignore-scripts --omit=dev --prefer-offline --no-audit";
  const vscode = "node_modules/code-server/lib/vscode";
  succeeded(
    await app.sh(
      `${install} code-server@4.139 && cd ${vscode} && ${install} && cd extensions && ${install}`,
      node24,
    ),
  );
  const server = "node node_modules/code-server --user-data-dir data --extensions-dir extensions";
  succeeded(
    await app.sh(`${server} --install-extension "${checkout}/editors/vscode/trymark.vsix"`, node24),
  );
  const flags = "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check";
  const [address] = await app.start(`${server} ${flags}`, /http:\/\/127\S+/, node24);

  const page = await newPage();
  await page.setViewportSize({ width: 1000, height: 480 });
  const file = `vscode-remote://${new URL(address).host}${app.dir}/shop/src/buy.ts`;
  await page.goto(
    `${address}?folder=${app.dir}/shop&payload=${JSON.stringify([["openFile", file]])}`,
  );
  async function command(name) {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(`>${name}`);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: name }).first().click();
  }
  const line = (text) => page.locator(".view-line", { hasText: text });
  const problems = page.locator(".markers-panel .marker-message-details-container");
  const shown = () => expect.poll(() => problems.allInnerTexts(), { timeout: 120_000 });
  const isServing = async () => (await app.sh(`pgrep -f "${tools}.*cli.js [l]sp"`)).status === 0;

  page.setDefaultTimeout(90_000);
  await line("free").waitFor();
  await page.getByText("Restricted Mode", { exact: true }).first().click();
  const trust = page.getByRole("button", { name: /^Trust(?! Parent)/ }).first();
  await trust.waitFor();
  expect(await isServing()).toBe(false);
  await trust.click();
  await expect.poll(isServing, { timeout: 90_000 }).toBe(true);
  // code-server starts its own TypeScript extension only in a window that was trusted when it opened.
  await page.reload();
  await page.getByRole("tab", { name: /buy\.ts/ }).click();
  await line("free").click();
  await page.keyboard.press("Home");
  await page.keyboard.press("Shift+End");
  await page.keyboard.insertText("return Ok(try$(await pay(sum)));");
  await command("View: Focus Problems");
  await shown().toEqual([expect.stringMatching(/can return "declined".*trymark\s*90201/s)]);

  // Once TypeScript's own server has answered for this text, ours is still the only 90201.
  await page.getByRole("tab", { name: /buy\.ts/ }).click();
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText(WITH_DIRECTIVE);
  await shown().toEqual([expect.stringContaining("90201"), expect.stringContaining("2304")]);
  await page.keyboard.press("Shift+Home");
  await page.keyboard.press("Shift+ArrowUp");
  await page.keyboard.press("Delete");
  await shown().toHaveLength(1);

  await line("pay(sum)").getByText("try$").click();
  await page.keyboard.press("Control+.");
  const fix = page.locator(".action-widget .monaco-list-row", { hasText: 'Add "declined"' });
  await fix.waitFor();
  if (process.env.SCREENSHOT) await page.screenshot({ path: join(checkout, "docs/editor.png") });
  await page.keyboard.press("Enter");
  await line(/"empty"\s\|\s"declined"/).waitFor();
  await shown().toEqual([]);
  expect(readFileSync(join(app.dir, "shop/src/buy.ts"), "utf8")).toBe(source);
});
