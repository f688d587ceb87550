// Other JavaScript runtimes, for the host tests and the benchmarks. They are installed on first
// use and are not devDependencies, which an install from git would download.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const platform = `${process.platform}-${process.arch}`;
const runtimes = {
  node20: { name: `node-${platform}`, version: "20", binary: "bin/node" },
  node22: { name: `node-${platform}`, version: "22", binary: "bin/node" },
  node24: { name: `node-${platform}`, version: "24", binary: "bin/node" },
  deno: {
    name: `@deno/${platform}${process.platform === "linux" ? "-glibc" : ""}`,
    version: "2",
    binary: "deno",
  },
  bun: {
    name: `@oven/bun-${platform.replace("arm64", "aarch64")}`,
    version: "1",
    binary: "bin/bun",
  },
};

export type Runtime = keyof typeof runtimes;

/** The path of a runtime's executable. */
export function runtimePath(runtime: Runtime): string {
  if (runtime === `node${parseInt(process.versions.node)}`) return process.execPath;
  const { name, version, binary } = runtimes[runtime];
  const cache = join(tmpdir(), "trymark-runtimes");
  const home = join(cache, runtime);
  if (!existsSync(home)) {
    mkdirSync(cache, { recursive: true });
    // Installed aside and then moved, so that parallel tests never see half an install.
    const staging = mkdtempSync(`${home}-`);
    try {
      writeFileSync(join(staging, "package.json"), "{}");
      execFileSync("npm", ["install", "--ignore-scripts", `${name}@${version}`], { cwd: staging });
      renameSync(staging, home);
    } catch (error) {
      rmSync(staging, { recursive: true, force: true });
      if (!existsSync(home)) throw error;
    }
  }
  return join(home, "node_modules", name, binary);
}
