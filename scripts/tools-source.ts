import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The text of all the source that checks or compiles a marker. */
export function toolsSource(): string {
  return ["analysis", "transformer", "cli"]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith(".ts"))
        .sort()
        .map((name) => readFileSync(join(folder, name), "utf8")),
    )
    .join("\n");
}
