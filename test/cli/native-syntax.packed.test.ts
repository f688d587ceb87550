import { expect, test } from "vitest";
import { runtimePath } from "../../scripts/runtimes.js";
import {
  createProgram,
  emit,
  fixtures,
  recordedRuns,
  runAll,
} from "../transformer/lowering/fixtures.js";

test.for(["node24", "bun"])(
  "the fixtures run on %s as ESNext, with its own `using`",
  async (runtime) => {
    // Node has no decorators of its own.
    const files = emit(createProgram({ target: "esnext", experimentalDecorators: true }));
    expect(files["using.js"]).toContain("await using ");
    expect(await runAll(files, fixtures, { node: runtimePath(runtime) })).toEqual(
      recordedRuns(fixtures),
    );
  },
);
