// typia asks the checker about each of its calls, so it must get them as they were written.
import { expect, test } from "vitest";
import { plugin, tsconfig } from "../../../support/compilers.js";
import { locked } from "../../../support/project.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";

const create = toolbox([locked("typescript"), locked("ts-patch"), "typia@12"]);
const typia = { transform: "typia/lib/transform" };
const late = { transform: plugin.transform };

const main = `import { Err, Ok, try$, type Result } from "trymark";
import typia, { is } from "typia";
declare const console: { log(text: string): void };

type Input = Result<unknown, "bad">;
const method = (r: Input): Result<boolean, "bad"> => Ok(typia.is<{ id: number }>(try$(r)));
function named(r: Input): Result<boolean, "bad"> {
  return Ok(is<{ id: number }>(try$(r)));
}
const inputs: Input[] = [Ok({ id: 1 }), Ok({ id: "1" }), Err("bad")];
console.log([method, named].map((check) => inputs.map(check).join(" ")).join("; "));`;

const project = (plugins) =>
  create({ "tsconfig.json": tsconfig({ plugins, lib: ["es2022", "dom"] }), "src/main.ts": main });

test.concurrent.each([
  ["before typia", [plugin, typia]],
  ["after typia", [typia, plugin]],
  ["before typia, without transformProgram", [late, typia]],
])("tspc runs both with trymark listed %s", async (_, plugins) => {
  const { stdout } = succeeded(await (await project(plugins)).sh("tspc && node dist/main.js"));
  expect(stdout).toBe('Ok(true) Ok(false) Err("bad"); Ok(true) Ok(false) Err("bad")\n');
});

test.concurrent("trymark build says that it skips typia, when it emits", async () => {
  const app = await project([plugin, typia, { name: "an-editor-plugin" }]);
  expect(succeeded(await app.sh("trymark build --noCheck")).stderr).toBe(
    "warning: trymark build skips the other transformers in tsconfig.json: typia/lib/transform.\n" +
      "  To run them too, build with tspc, from the package ts-patch.\n",
  );
  expect(succeeded(await app.sh("trymark build --noCheck --noEmit")).output).toBe("");
});
