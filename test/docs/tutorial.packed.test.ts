// The tutorial from an empty folder, with whichever TypeScript `npm install typescript` gives.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, run, scratchFolder, writeFiles } from "../support/project.js";
import { succeeded } from "../support/toolbox.js";

const page = readFileSync(join(checkout, "docs/tutorial.md"), "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}.*\\n([^]*?)\`\`\``, "g"))].map(([, it]) => it);

test("each step does what the page says", async () => {
  const [setUp, commands] = blocks("sh");
  const [check, start] = commands.trim().split("\n");
  const [first, second, wrong, typed, main] = blocks("ts");
  const printed = blocks("text");
  const outside = scratchFolder();
  succeeded(
    await run(outside, "sh", [
      "-ec",
      setUp.replace("install trymark", `install ${process.env.TRYMARK_TARBALL}`),
    ]),
  );
  const step = (code, command) => {
    writeFiles(outside, { "ports/main.ts": code });
    return run(join(outside, "ports"), "sh", ["-c", command]);
  };

  for (const [index, code] of [first, second, typed].entries()) {
    expect(await step(code, `${check} && ${start}`)).toMatchObject({
      status: 0,
      output: printed[index],
    });
  }
  expect((await step(second + wrong, check)).output).toContain("TS90201");
  const whole = typed + main;
  expect(await step(whole, `${check} && TRYMARK_TRACE=1 ${start}`)).toMatchObject({
    status: 1,
    stderr: printed[3],
  });
  const dropped = await step(whole.replace("runMain(start)", "start()"), check);
  expect(dropped.output).toContain(printed[4].replace("…\n", ""));
});
