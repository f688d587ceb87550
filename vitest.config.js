import { join } from "node:path";
import { defineConfig } from "vitest/config";

const preload = JSON.stringify(join(import.meta.dirname, "test/support/short-lived.cjs"));
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --require ${preload}`;

/** Tests of the packed package, installed outside the checkout. */
const packed = (name, suffix) => ({
  extends: true,
  test: {
    name,
    include: [`test/**/*.${suffix}.test.ts`],
    globalSetup: "test/support/pack.ts",
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
});

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // By default Vitest leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["**/*.{packed,framework}.test.ts"],
        },
      },
      packed("hosts", "packed"),
      packed("frameworks", "framework"),
    ],
  },
});
