// ESLint's command line, in a project of the host tests.
import { relative } from "node:path";
import { run } from "./project.js";

export const eslint = (dir, ...args) => run(dir, "npx", ["eslint", ...args]);

/** What ESLint finds, as `file:line rule`, and in how many files it looked. */
export async function findings(dir, ...args) {
  const { status, stdout, output } = await eslint(dir, "--format", "json", ...args);
  if (status > 1) throw new Error(output);
  const results = JSON.parse(stdout);
  const found = results.flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId, message }) => `${relative(dir, filePath)}:${line} ${ruleId ?? message}`,
    ),
  );
  return { status, found, files: results.length };
}
