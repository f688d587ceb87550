// trymark/interop as it is installed, on the real libraries, from both kinds of module.
import { expect, test } from "vitest";
import { project, tsconfig } from "../../support/compilers.js";
import { installProject, locked } from "../../support/project.js";

/** The same function in each library. */
const quarter = (imports, ok, err, from = "./barrel.mjs") => `${imports}
import { try$ } from "${from}";
const half = (n: number): Result<number, string> => (n % 2 ? ${err}(n + " is odd") : ${ok}(n / 2));
export async function quarter(n: number): Promise<Result<number, string>> {
  const first = try$(await Promise.resolve(half(n)));
  return ${ok}(try$(half(first), (error) => "then " + error));
}
`;

/** The libraries that `toResult` takes, each with its exact types, and typescript-result. */
const others = `import { PostgrestClient, type PostgrestError } from "@supabase/postgrest-js";
import { Result as Effect } from "effect";
import * as Either from "fp-ts/lib/Either.js";
import * as Myth from "true-myth/result";
import type { Result } from "trymark";
import { toResult, try$ } from "trymark/interop";
import { Result as Typed } from "typescript-result";
import * as v from "valibot";
import { z } from "zod";

const is = <A,>() => <B extends A>(value: B, ..._narrower: [A] extends [B] ? [] : [never]) => value;
const converted = (r: Typed<number, string>): Typed<number, number> =>
  Typed.ok(try$(r, (text) => text.length));

for (const good of [true, false]) {
  const input = good ? false : "no";
  const fetch = async () => Response.json(good ? false : { message: "no" }, { status: good ? 200 : 400 });
  const query = new PostgrestClient("http://localhost", { fetch }).rpc("flag").single<boolean>();
  const { data, error } = await query;
  const effect: Effect.Result<boolean, string> = good ? Effect.succeed(false) : Effect.fail("no");
  const either = (): Either.Either<string, boolean> => (good ? Either.right(false) : Either.left("no"));
  const myth = (): Myth.Result<boolean, string> => (good ? Myth.ok(false) : Myth.err("no"));
  const results = [
    is<Result<boolean, z.ZodError<boolean>>>()(toResult(z.boolean().safeParse(input))).mapErr((it) => it.issues.length),
    is<Result<boolean, [v.BooleanIssue, ...v.BooleanIssue[]]>>()(toResult(v.safeParse(v.boolean(), input))).mapErr((it) => it.length),
    is<Result<boolean, PostgrestError>>()(await toResult(query)).mapErr((it) => it.message),
    toResult({ data, error }).mapErr((it) => it.message),
    is<Result<boolean, string>>()(toResult(effect)),
    is<Result<boolean, string>>()(toResult(either())),
    is<Result<boolean, string>>()(toResult(myth())),
    is<Result<number, number>>()(toResult(converted(good ? Typed.ok(1) : Typed.error("abc")))),
  ];
  console.log(results.join(" "));
}
`;

const neverthrow = 'import { err, ok, type Result } from "neverthrow";';
const files = {
  "tsconfig.json": tsconfig({ plugins: [], lib: ["esnext", "dom"] }),
  "src/barrel.mts": 'export { try$ } from "trymark/interop";',
  "src/neverthrow.mts": quarter(neverthrow, "ok", "err"),
  "src/required.cts": `${quarter(neverthrow, "ok", "err", "trymark/interop")}
    export { toResult } from "trymark/interop";`,
  "src/es.mts": quarter('import { Err, Ok, type Result } from "ts-results-es";', "Ok", "Err"),
  "src/better.mts": quarter('import { Result } from "better-result";', "Result.ok", "Result.err"),
  "src/ours.mts": quarter('import { Err, Ok, type Result } from "trymark";', "Ok", "Err"),
  "src/others.mts": others,
  "src/main.mts": `import { errAsync } from "neverthrow";
import { Err, traceOf } from "trymark";
import { toResult } from "trymark/interop";
import * as better from "./better.mjs";
import * as es from "./es.mjs";
import * as neverthrow from "./neverthrow.mjs";
import * as ours from "./ours.mjs";
import * as required from "./required.cjs";
declare const console: { log(...values: unknown[]): void };

for (const { quarter } of [neverthrow, required, es, better, ours]) {
  const results = await Promise.all([8, 3, 6].map(async (n) => toResult(await quarter(n))));
  console.log(results.join(", "), results.map((it) => traceOf(it).length).join(""));
}
console.log(String(await required.toResult(errAsync("no"))));
console.log((await toResult(errAsync("no"))).constructor === Err("no").constructor);
`,
};

const output = (ourTraces) =>
  ["000", "000", "000", "000", ourTraces]
    .map((traces) => `Ok(2), Err("3 is odd"), Err("then 3 is odd") ${traces}\n`)
    .join("") + 'Err("no")\ntrue\n';

test("it builds and runs with the real libraries, traced or not", async () => {
  const packages = [
    ...["typescript", "neverthrow", "ts-results-es", "better-result", "zod", "valibot"].map(locked),
    ...["@supabase/postgrest-js@2.109.0", "effect@4.2.1", "fp-ts@2.16.11", "true-myth@9.4.0"],
    "typescript-result@3.5.2",
  ];
  const app = project(await installProject(packages), ["trymark", "build"], files);
  expect(await app.build()).toMatchObject({ status: 0, output: "" });
  expect(await app.node("dist/main.mjs")).toBe(output("000"));
  expect(await app.node("dist/others.mjs")).toBe(
    "Ok(false) ".repeat(7) + "Ok(1)\n" + "Err(1) ".repeat(2) + 'Err("no") '.repeat(5) + "Err(3)\n",
  );
  expect(await app.build("--trace")).toMatchObject({ status: 0, output: "" });
  expect(await app.node("dist/main.mjs")).toBe(output("011"));
});
