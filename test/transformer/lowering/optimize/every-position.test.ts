// The lowering's own random programs put markers in every kind of syntax. Here, each `r(…)` that
// they unwrap is a function of the module, so that those markers become calls of a bare function.
import { expect, test } from "vitest";
import { transformSource } from "../../../../transformer/index.js";
import { checkAgreement, runnable, wrap } from "../random/agreement.js";

const own = `
const { Err, Ok } = require("trymark");
function own(value) {
  const result = r(value);
  return result.ok ? Ok(result.value) : Err(result.error);
}`;

test("a marker on a bare function does what yield does, wherever it stands", async () => {
  let calls = 0;
  const lower = (marked, { library }) => {
    const source =
      library === "trymark" ? marked.replace(/\br\(/g, "own(").replace("\n", `${own}\n`) : marked;
    const { code } = transformSource(source, "program.tsx", { optimize: true });
    calls += code.split("=== failed$)").length - 1;
    return runnable(wrap(code));
  };
  const { programs } = await checkAgreement({ numRuns: 120, seed: 3 }, lower);
  expect(calls).toBeGreaterThan(programs);
});
