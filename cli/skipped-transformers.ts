import { relative } from "node:path";
import type { Project } from "./projects.js";

/** Warns of the transformers in a tsconfig.json, such as typia's, that only ts-patch would run. */
export function warnOfSkippedTransformers({ configPath, config }: Project): void {
  const { plugins, noEmit } = config?.options ?? {};
  const entries: readonly unknown[] = Array.isArray(plugins) && !noEmit ? plugins : [];
  const names = entries
    .map((it) => (it instanceof Object && "transform" in it ? it.transform : undefined))
    .filter((name) => typeof name === "string" && name !== "trymark/transformer");
  if (names.length === 0) return;
  process.stderr.write(
    `warning: trymark build skips the other transformers in ${relative("", configPath)}: ${names.join(", ")}.\n` +
      "  To run them too, build with tspc, from the package ts-patch.\n",
  );
}
