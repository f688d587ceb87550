// What may not leave the process: credentials in other libraries' errors, and causes in a response.
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import {
  catchPanic,
  defineErrors,
  Err,
  formatReport,
  Ok,
  Panic,
  Result,
  Some,
  toError,
  toPublic,
} from "../../../runtime/index.js";

const ApiError = defineErrors("ApiError", {
  Failed: "the call failed",
  Syntax: ({ token }) => `unexpected ${token}`,
  Holds: ({ what = "something" }) => `it holds ${what}`,
});
const foreign = (fields, message = "401") => Object.assign(new Error(message), fields);

describe.each([
  ["a header", foreign({ config: { headers: { Authorization: "Bearer SECRET" } } })],
  [
    "names in any style",
    foreign({
      "X-API-Key": "SECRET",
      api_key: "SECRET",
      refreshToken: "SECRET",
      client_secret: "SECRET",
      privateKey: "SECRET",
      auth: "a:SECRET",
      passwordHash: "SECRET",
    }),
  ],
  ["a list of cookies", foreign({ headers: { "set-cookie": ["id=SECRET"] } })],
  ["an object of credentials", foreign({ credentials: { id: "SECRET" } })],
  [
    "an instance",
    foreign({
      client: new (class {
        password = "SECRET";
      })(),
    }),
  ],
  ["a Map", foreign({ headers: new Map([["cookie", "SECRET"]]) })],
  ["raw headers", foreign({ rawHeaders: ["Host", "a", "Proxy-Authorization", "Basic SECRET"] })],
  ["a request's raw headers", foreign({ requestHeaders: ["Authorization", "SECRET"] })],
  ["a response's pairs", foreign({ responseHeaders: [["Set-Cookie", "SECRET"]] })],
  ["headers as records", foreign({ headers: [{ name: "Cookie", value: "SECRET" }] })],
  [
    "the message of an older TypeORM, which has no `criteria`",
    foreign({}, 'Could not find any entity of type "User" matching: {\n "email": "SECRET"\n}'),
  ],
  [
    "a raw request",
    foreign({ _header: "GET / HTTP/1.1\r\nAuthorization: Bearer SECRET\r\nHost: a\r\n" }),
  ],
  ["a JSON body", foreign({ data: '{"user":"ada","password":"SECRET"}' })],
  ["a query", foreign({ url: new URL("https://example.com/?access_token=SECRET") })],
  ["a URL in a message", foreign({}, "cannot reach postgres://ada:SE@SECRET@db/app")],
  ["its own toJSON", foreign({ toJSON: () => ({ headers: { cookie: "SECRET" } }) })],
  ["a record as its cause", foreign({ cause: { headers: { authorization: "SECRET" } } })],
  ["a string as its cause", foreign({ cause: "GET /?token=SECRET" })],
  ["a member", new AggregateError([{ apiKey: "SECRET" }])],
  ["an error with a kind of its own", foreign({ kind: "Http", token: "SECRET" })],
])("a credential in %s", (_, error) => {
  test("is masked wherever the error is written or reported", () => {
    for (const failure of [
      Err(error),
      Err(ApiError.Failed(error)).context("a"),
      Err([error]),
      Err(ApiError.Holds({ error })),
    ]) {
      const outputs = [
        JSON.stringify(failure),
        inspect([failure.toJSON(), Ok(failure.error).toJSON(), toError(failure)], { depth: null }),
        formatReport(failure),
        formatReport(catchPanic(() => failure.unwrap())),
      ];
      expect(outputs.join("\n")).not.toContain("SECRET");
    }
    expect(inspect(Err(error).toJSON(), { depth: null })).toContain("[Masked]");
    expect(inspect(error, { depth: null })).toMatch(/SECRET|toJSON/);
  });
});

test("data that only looks like a query's or a header's stays", () => {
  const fields = {
    criteria: "age > 3",
    value: 2,
    missingHeaders: ["authorization", "host"],
    headers: [{ name: "Accept", value: "text/html" }],
  };
  expect(Err(foreign(fields)).toJSON().error).toMatchObject(fields);
});

test("the rest of the error stays, and so does all of an error of ours", () => {
  const fields = { author: "ada", url: "https://example.com:8080/a?page=2", status: 401 };
  expect(Err(foreign(fields, "Unexpected token: }")).toJSON().error).toMatchObject({
    ...fields,
    message: "Unexpected token: }",
  });
  expect(Err(foreign({ url: "/a?token=x&page=2" })).toJSON().error.url).toBe(
    "/a?token=[Masked]&page=2",
  );
  expect(Err(foreign({ cause: ApiError.Syntax({ token: "}" }) })).toJSON().error.cause.token).toBe(
    "}",
  );
  expect(Err({ token: "}" }).toJSON().error).toEqual({ token: "}" });
  expect(Ok({ token: "t" }).toJSON().value).toEqual({ token: "t" });
});

test("reading masks nothing, and writing again does", () => {
  const error = {
    trymark: 1,
    name: "HttpError",
    message: "token=SECRET",
    headers: { cookie: "SECRET" },
  };
  const revived = Result.fromJSON({ ok: false, error }).unwrap();
  expect({ ...revived.error }).toEqual(error);
  expect(JSON.stringify(revived)).not.toContain("SECRET");
});

describe("toPublic", () => {
  const internal = { trymark: 1, name: "Error", message: "Internal error" };
  const failed = { trymark: 1, name: "ApiError", message: "the call failed", kind: "Failed" };

  test("keeps the fields of our errors and drops their causes, at any depth", () => {
    const error = ApiError.Holds({
      id: 1n,
      cause: "private",
      more: [ApiError.Failed("private"), Some(Err(ApiError.Failed("private"))), foreign({})],
    });
    expect(toPublic(Err(error))).toStrictEqual({
      trymark: 1,
      name: "ApiError",
      message: "it holds something",
      kind: "Holds",
      id: "1",
      more: [failed, { ok: true, value: { ok: false, error: failed } }, internal],
    });
  });

  test.each([
    [foreign({ kind: "Cast", table: "users" }), internal],
    [new Panic("bug"), internal],
    [foreign({ [Symbol.toStringTag]: "FileError" }), internal],
    [toError(foreign({ table: "users" })), internal],
    [toError(foreign({ kind: "Cast", table: "users" })), internal],
    [toError(ApiError.Failed("private")), failed],
    ["closed", "closed"],
    [{ kind: "Gone", cause: "private", stack: "private" }, { kind: "Gone" }],
  ])("of %s", (error, face) => {
    expect(toPublic(error)).toStrictEqual(face);
  });

  test("knows another library's error with a kind after any trip", () => {
    const error = foreign({ kind: "ObjectId", sql: "select 1" });
    const send = (value) => JSON.parse(JSON.stringify(value));
    const revive = (data) => Result.fromJSON({ ok: false, error: data }).unwrap().error;
    const once = revive(send(Err(error)).error);
    const trips = [
      once,
      send(once),
      toError(once),
      revive(send(once)),
      revive(send(toError(error))),
    ];
    trips.push(revive(structuredClone(once)), revive(send(Err(toError(once))).error));
    expect(trips.map(toPublic)).toEqual(trips.map(() => internal));
    expect(once).toMatchObject({ kind: "ObjectId", sql: "select 1" });
  });

  test("gives data that a client can revive", () => {
    const text = JSON.stringify(Err(ApiError.Failed("private")).mapErr(toPublic));
    expect(Result.fromJSON(JSON.parse(text)).unwrap()).toStrictEqual(Err(ApiError.Failed()));
  });
});
