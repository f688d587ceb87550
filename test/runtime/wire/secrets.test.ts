// The promise of docs/wire.md, on generated errors: no secret reaches a sink, and nothing else is lost.
import { inspect } from "node:util";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as trymark from "../../../runtime/index.js";
import { maskText } from "../../../runtime/wire/mask.js";

const { addSecrets, catchPanic, defineErrors, Err, formatReport, Result, toError, toPublic } =
  trymark;
const ApiError = defineErrors("ApiError", {
  Failed: "failed",
  Holds: ({ what = "one" }) => `it holds ${what}`,
});
const foreign = (fields, message = "refused") => Object.assign(new Error(message), fields);
const throughJson = (failure) => Result.fromJSON(JSON.parse(JSON.stringify(failure))).unwrap();

/** All that each sink is given for a failure. */
function sinks(failure) {
  const error = toError(failure);
  const panic = catchPanic(() => failure.unwrap());
  const data = [failure.toJSON(), toPublic(failure), error, error.causeDetails, toError(panic)];
  return [
    JSON.stringify([failure, error]),
    inspect(data, { depth: null, maxStringLength: null }),
    formatReport(failure),
    formatReport(panic),
  ].join("\n");
}

afterEach(() => delete globalThis[Symbol.for("trymark.secrets")]);

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const spellings = fc.constantFrom(
  (words) => words.join("-"),
  (words) => words.join("_"),
  (words) => words.join("_").toUpperCase(),
  (words) => words.map(capital).join("-"),
  ([first, ...rest]) => first + rest.map(capital).join(""),
);
const PROMISED =
  "authorization,cookie,api key,private key,password,passwd,passphrase,secret,token,credentials,card number";
const around = fc.array(fc.constantFrom("x", "user", "v2", "key", "hash"), { maxLength: 2 });
const names = fc
  .tuple(around, fc.constantFrom(...PROMISED.split(","), "auth"), around, spellings)
  .map(([before, name, after, spell]) =>
    spell([...before, ...name.split(" "), ...(name === "auth" ? [] : after)]),
  );

/** Both ends count, as a mask may start too late or stop too early. */
const secrets = fc
  .string({ unit: fc.constantFrom(..."a1 &=\"'\\:,{}[]@/;é"), maxLength: 6 })
  .map((middle) => `S3CR3T${middle}S3CR3T`);

const inText = fc.constantFrom(
  (name, secret) => `GET /a?page=2&${name}=${encodeURIComponent(secret)}&b=1`,
  (name, secret) => `user[${name}]=${encodeURIComponent(secret)}`,
  (name, secret) => JSON.stringify({ a: 1, [name]: secret }),
  (name, secret) => JSON.stringify({ [name]: { a: [secret] } }, null, 2),
  (name, secret) => JSON.stringify({ body: JSON.stringify({ [name]: secret }) }),
  (name, secret) => `GET / HTTP/1.1\r\n${name}: ${secret}\r\nHost: a`,
  (name, secret) => `GET\n/\n${name}:${secret}\n`,
  (_, secret) => `no answer from postgres://ada:${encodeURIComponent(secret)}@db/app`,
);
const inData = fc.constantFrom(
  (name, secret) => ({ [name]: secret }),
  (name, secret) => ({ [name]: [{ secret }] }),
  (name, secret) => new Map([[name, secret]]),
  (name, secret) => ({ rawHeaders: ["Host", "a", name, secret] }),
  (name, secret) => ({
    headers: [
      ["a", "b"],
      [name, secret],
    ],
  }),
  (name, secret) => foreign({ [name]: secret }),
);
const nestings = fc.array(
  fc.constantFrom(
    (inner) => ({ config: inner }),
    (inner) => [1, inner],
    (inner) => new Set([inner]),
    (inner) => new Map([["a", inner]]),
    (inner) => ({ toJSON: () => ({ inner }) }),
    (inner) => ({ [Symbol.toStringTag]: "ConfigFile", inner }),
    (inner) => foreign({ cause: inner }),
    (inner) => new AggregateError([inner]),
  ),
  { maxLength: 5 },
);
const errors = fc.constantFrom(
  (inner) => foreign({ inner }),
  (inner) => foreign({ inner, kind: "Http" }),
  (inner) => foreign({ inner, [Symbol.toStringTag]: "File" }),
  (inner) => new Error("refused", { cause: inner }),
  (inner) => foreign({ name: "SuppressedError", error: 1, suppressed: inner }),
  (inner) => (typeof inner === "string" ? new Error(inner) : foreign({ errors: [inner] })),
);
const failures = fc.constantFrom(
  (error) => Err(error),
  (error) => Err(ApiError.Failed(error)).context("calling"),
  (error) => Err(ApiError.Holds({ error })),
  (error) => Err([error]).context("calling"),
);

test("a secret under a promised name reaches no sink, in any spelling and at any depth", () => {
  addSecrets({ names: ["cardNumber"] });
  const plans = [names, secrets, fc.oneof(inText, inData), nestings, errors, failures];
  const property = fc.property(...plans, (name, secret, plant, nesting, makeError, fail) => {
    const failure = fail(
      makeError(nesting.reduce((inner, wrap) => wrap(inner), plant(name, secret))),
    );
    expect(inspect(failure.toJSON(), { depth: null })).toContain("[Masked]");
    expect(sinks(failure) + sinks(throughJson(failure))).not.toContain("S3CR3T");
  });
  fc.assert(property, { seed: 22, numRuns: 300 });
});

test("data with no secret comes back equal", () => {
  const words = fc.constantFrom(
    "password",
    "email",
    "token",
    "Unexpected token: }",
    "a=b&c",
    0,
    null,
  );
  const keys = fc.constantFrom(
    "path",
    "missing",
    "author",
    "params",
    "value",
    "sql",
    "allowedHeaders",
  );
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(words, fc.string({ unit: "grapheme" }), fc.webUrl()),
      fc.array(tie("data"), { maxLength: 4 }),
      fc.dictionary(keys, tie("data"), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  const property = fc.property(data, (data) => {
    const failure = Err(foreign({ data }));
    expect(throughJson(throughJson(failure)).error.data).toEqual(data);
    expect(toError(failure).data).toEqual(data);
  });
  fc.assert(property, { seed: 22, numRuns: 300 });
});

test.each([
  ['{"password":"a&\\"b","n":1}', '{"password":"[Masked]","n":1}'],
  ['{"api key": 12, "token":null,"n":1}', '{"api key": [Masked], "token":null,"n":1}'],
  ['{"token" :\n "a"}', '{"token" :\n "[Masked]"}'],
  ['user=ada password="a b" n=1', 'user=ada password="[Masked]" n=1'],
  ["X-Secret-Key: a\r\nHost: b", "X-Secret-Key: [Masked]\r\nHost: b"],
  ["sent Authorization: Bearer a", "sent Authorization: [Masked]"],
  ["TokenExpiredError: jwt expired"],
  ["password: too short"],
  ["cannot reach http://token-service:8080/a"],
  ['bad option: "a"'],
])("only the secret goes from %j, however often it is masked", (text, masked = text) => {
  expect([maskText(text), maskText(masked)]).toEqual([masked, masked]);
});

test("a secret across the place where a report cuts a message is masked", () => {
  const message = `${"a".repeat(1980)} db://ada:S3CR3T${"b".repeat(50)}@db`;
  expect(sinks(Err(new Error(message)))).not.toContain("S3CR3T");
});

test("a secret in the stack alone, from a message that was changed, is left out", () => {
  const error = new Error("cannot reach db://ada:S3CR3T@db:5432");
  expect(error.stack).toContain("S3CR3T");
  error.message = "no database";
  expect(sinks(Err(error)) + sinks(Err(error).context("a"))).not.toContain("S3CR3T");
});

test("the releases that are kept open the data of a foreign error with a kind", async () => {
  const data = JSON.parse(JSON.stringify(Err(foreign({ kind: "Cast" }))));
  for (const version of ["0.1.0", "0.2.0"]) {
    const earlier = await import(`../../../fixtures/releases/${version}/runtime.mjs`);
    const revived = earlier.Result.fromJSON(data).unwrap();
    expect(JSON.parse(JSON.stringify(revived))).toEqual(data);
    expect(toPublic(revived).message).toBe("Internal error");
  }
});

// Time that grew with the square of the length would be minutes here, far past the test's limit.
test.each([
  "token",
  "token=",
  '"token":"',
  '"token \\',
  "\ntoken",
  "//a:",
  "//",
  '"a ',
  "\\",
  "entry '",
])("masking ends on half a million characters of %j", (unit) => {
  const text = `token${unit.repeat(500_000 / unit.length)}`;
  expect(Err(foreign({ driverError: 1, sql: text })).toJSON().error.sql).toMatch(/^token/);
});

test("the values in an ORM's query are masked, and the query is kept", () => {
  const sql = "INSERT INTO `t1` VALUES ($1, 'a\\'b', 2)";
  const message = "Duplicate entry 'a'b' for key 't1.email'";
  const parent = foreign({ sql, parameters: ["a"], code: "ER_DUP_ENTRY" }, message);
  expect(
    Err(foreign({ name: "SequelizeDatabaseError", parent })).toJSON().error.parent,
  ).toMatchObject({
    message: "Duplicate entry '[Masked]' for key 't1.email'",
    sql: "INSERT INTO `t1` VALUES ($1, [Masked]",
    parameters: "[Masked]",
    code: "ER_DUP_ENTRY",
  });
});

describe("addSecrets", () => {
  test("adds names and patterns for the sinks of every copy, call after call", async () => {
    const error = foreign({ iban: "S3CR3T", url: "/?tax_id=S3CR3T" }, "sk_S3CR3T or sk_S3CR3T");
    expect(sinks(Err(error))).toContain("S3CR3T");
    vi.resetModules();
    const other = await import("../../../runtime/index.js");
    other.addSecrets({ names: ["IBAN"], patterns: [/sk_\w+/y] });
    addSecrets({ names: ["tax-id"] });
    expect(other.Err).not.toBe(Err);
    expect(sinks(Err(error)) + JSON.stringify(other.Err(error))).not.toContain("S3CR3T");
    expect(toError(error).message).toBe("[Masked] or [Masked]");
  });

  test.each([
    [["a"]],
    [{ name: ["a"] }],
    [{ names: "a" }],
    [{ names: [""] }],
    [{ names: [/a/] }],
    [{ names: ["a"], patterns: ["a"] }],
    [{ patterns: [/a*/] }],
  ])("refuses %o, and adds nothing", (secrets) => {
    expect(() => addSecrets(secrets)).toThrow(/^addSecrets (takes|needs)/);
    expect(toError(foreign({ a: "a" })).a).toBe("a");
  });
});
