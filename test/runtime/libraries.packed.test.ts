// The packed runtime with the loggers, trackers, stores and frameworks that the manual names.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { samplesOf } from "../docs/extract.js";
import { expectRecipes } from "../docs/recipes.js";
import { checkout, locked } from "../support/project.js";
import { succeeded, toolbox } from "../support/toolbox.js";

const create = toolbox([
  locked("typescript"),
  locked("@types/node"),
  "@electric-sql/pglite@0.6.3",
  "@opentelemetry/api@1.9.1",
  "@opentelemetry/sdk-trace-base@2.12.2",
  "@reduxjs/toolkit@2.16.0",
  "@sentry/node@11.27.0",
  "@tanstack/query-core@5.108.8",
  "@trpc/client@11.25.2",
  "@trpc/server@11.25.2",
  "axios@1.22.0",
  "devalue@6.0.4",
  "drizzle-orm@0.45.4",
  "hono@4.13.27",
  "immer@11.2.15",
  "next@16.5",
  "pg@8.23.1",
  "pino@10.4.0",
  "react@19.3.1",
  "react-dom@19.3.1",
  "react-server-dom-turbopack@19.3.0",
  "sequelize@6.37.8",
  "superjson@2.2.7",
  "typeorm@1.1.4",
  "vue@3.5.47",
  "winston@3.19.0",
]);

test.each(["docs/wire.md", "docs/stores.md", "docs/panics.md"])(
  "the recipes of %s",
  async (page) => {
    await expectRecipes(page, create);
  },
);

const [users, pino, winston, sentry, otel] = samplesOf(
  "docs/logging.md",
  readFileSync(`${checkout}/docs/logging.md`, "utf8"),
).map(({ code }) => code);

const superjson = samplesOf("docs/wire.md", readFileSync(`${checkout}/docs/wire.md`, "utf8")).find(
  ({ code }) => code.includes("superjson"),
).code;

const files = {
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "nodenext", skipLibCheck: true, types: ["node"] },
  },
  "src/users.ts": users,
  "src/pino.ts": pino,
  "src/winston.ts": winston,
  "src/sentry.ts": sentry,
  "src/otel.ts": otel,

  "src/transformer.ts": superjson.replace(/^console.log.*/gm, ""),
  "orms.js": readFileSync(`${checkout}/fixtures/orms/failures.js`, "utf8"),

  "sentry-transport.js": `import * as Sentry from "@sentry/node";
const send = async ([, items]) => {
  for (const [{ type }, event] of items) if (type === "event") console.log(JSON.stringify(event));
  return {};
};
Sentry.init({
  dsn: "http://key@localhost/1",
  transport: () => ({ send, flush: async () => true }),
  integrations: [Sentry.extraErrorDataIntegration()],
});`,

  "otel-exporter.js": `import { trace } from "@opentelemetry/api";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
const exporter = new InMemorySpanExporter();
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
process.on("exit", () => {
  for (const { events, status, attributes } of exporter.getFinishedSpans()) console.log(JSON.stringify({ events, status, attributes }));
});`,

  // A defined error that has not been through toError.
  "unconverted.js": `import * as Sentry from "@sentry/node";
import { trace } from "@opentelemetry/api";
import { pino } from "pino";
import winston from "winston";
import { loadUser } from "./src/users.js";
const defined = () => loadUser().error.cause;
const sinks = {
  pino: () => pino().error(defined()),
  winston: () => winston.createLogger({
    format: winston.format.combine(winston.format.errors({ stack: true }), winston.format.json()),
    transports: [new winston.transports.Console()],
  }).error(defined()),
  sentry: () => Sentry.captureException(defined()),
  otel: () => trace.getTracer("app").startActiveSpan("a", (span) => (span.recordException(defined()), span.end())),
};
sinks[process.argv[2]]();`,

  "axios.js": `import { once } from "node:events";
import { createServer } from "node:http";
import axios from "axios";
import { parse, stringify } from "devalue";
import { pino } from "pino";
import { context, formatReport, Result, toError } from "trymark";
const server = createServer((_, response) => response.writeHead(401, { "set-cookie": "id=SECRET" }).end());
await once(server.listen(0, "127.0.0.1"), "listening");
const url = \`http://127.0.0.1:\${server.address().port}/login?api_key=SECRET\`;
const headers = { Authorization: "Bearer SECRET", Connection: "close" };
const failure = await Result.tryAsync(() => axios.post(url, { password: "SECRET" }, { headers, proxy: false }), context("calling"));
server.close();
const logs = [];
pino({}, { write: (line) => logs.push(line) }).error(toError(failure.error.cause));
const sent = Result.fromJSON(parse(stringify(structuredClone(failure.toJSON())))).unwrap();
console.log(JSON.stringify({ failure, sent, logs, report: formatReport(failure) }));`,

  "flight.js": `import { text } from "node:stream/consumers";
import { renderToReadableStream } from "react-server-dom-turbopack/server.edge";
import { Err, Ok, Some } from "trymark";
const results = [Ok({ nick: Some("ada"), at: new Date(0) }), Err(new TypeError("no")).context("saving")];
console.log(JSON.stringify(await text(renderToReadableStream(results.map((result) => result.toJSON()), {}))));`,

  "src/dates.ts": `import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import transformer from "superjson";
import { Err, Ok, Some } from "trymark";
import "./transformer.js";

const t = initTRPC.create({ transformer });
const find = (id: string) => (id ? Ok({ at: Some(new Date(5)), tags: new Set(["a"]) }) : Err({ since: new Date(7) }));
const router = t.router({ find: t.procedure.input(String).query(({ input }) => find(input)) });
const fetch = (url: unknown) => fetchRequestHandler({ endpoint: "", router, req: new Request(String(url)) });
const trpc = createTRPCClient<typeof router>({ links: [httpLink({ url: "http://localhost", fetch, transformer })] });
const [found, gone] = [await trpc.find.query("1"), await trpc.find.query("")];
const { at, tags } = found.unwrap();
console.log(JSON.stringify([at.unwrap().getTime(), tags.has("a"), gone.unwrapErr().since.getTime()]));`,

  "src/clients.ts": `import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { Hono } from "hono";
import { testClient } from "hono/testing";
import { defineErrors, Err, Ok, Result, Some, type ErrorsOf, type Option } from "trymark";

const ShopError = defineErrors("ShopError", { Gone: (_: { id: bigint }) => "it is gone" });
type Item = { price: number; added: Date; note: Option<string> };
const find = (id: unknown): Result<Item, ErrorsOf<typeof ShopError>> =>
  id === "1" ? Ok({ price: 5, added: new Date(0), note: Some("new") }) : Err(ShopError.Gone({ id: 7n }));

const hono = testClient(new Hono().get("/:id", (c) => c.json(find(c.req.param("id")))));
const t = initTRPC.create();
const router = t.router({ find: t.procedure.input(String).query(({ input }) => find(input)) });
const fetch = (url: unknown) => fetchRequestHandler({ endpoint: "", router, req: new Request(String(url)) });
const trpc = createTRPCClient<typeof router>({ links: [httpLink({ url: "http://localhost", fetch })] });

const seen = [];
for (const id of ["1", "2"]) {
  const response = await hono[":id"].$get({ param: { id } });
  for (const data of [await response.json(), await trpc.find.query(id)]) {
    // @ts-expect-error The value is typed, and not any.
    void (data.ok && data.value.absent);
    const parts: [number, string, string | false] | ["Gone", string] = data.ok
      ? [data.value.price, data.value.added, data.value.note.ok && data.value.note.value]
      : [data.error.kind, data.error.id];
    const price: number = Result.fromJSON(data).unwrap().mapOr(0, (item) => item.price);
    seen.push([response.status, price, ...parts]);
  }
}
console.log(JSON.stringify(seen));`,
};

describe("built with traces", () => {
  let project, path, stack;
  beforeAll(async () => {
    project = await create(files);
    path = `${project.dir}/src/users.ts`;
    stack = `ContextError: loading a user\n    at findUser (${path}:13:13)\n    at loadUser (${path}:16:13)`;
    succeeded(await project.sh("trymark build --trace"));
  });

  /** The one line of JSON that a program prints. It must warn of nothing. */
  async function printed(args) {
    const { stdout, stderr } = succeeded(await project.sh(`node ${args}`));
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }

  const heading = "DbError: query on users failed";

  test("pino", async () => {
    const { err } = await printed("src/pino.js");
    expect(err).toMatchObject({
      type: "ContextError",
      kind: "Context",
      message: "loading a user: query on users failed: connection reset",
    });
    expect(err.stack).toContain(
      `${stack}\ncaused by: ${heading}\ncaused by: Error: connection reset\n    at query `,
    );

    const plain = (await printed("unconverted.js pino")).err;
    expect(plain).toMatchObject({ type: "DbError", kind: "Query", table: "users" });
    expect(plain.stack.split("\n", 2)).toEqual([heading, "caused by: Error: connection reset"]);
  });

  test("winston", async () => {
    const cause = {
      name: "DbError",
      kind: "Query",
      table: "users",
      cause: { message: "connection reset" },
    };
    expect(await printed("src/winston.js")).toMatchObject({
      stack,
      error: { name: "ContextError", cause },
    });
    expect(await printed("unconverted.js winston")).toMatchObject({
      name: "DbError",
      table: "users",
      stack: heading,
    });
  });

  test("Sentry", async () => {
    const { exception, contexts } = await printed("--import ./sentry-transport.js src/sentry.js");
    expect(exception.values.map(({ type }) => type)).toEqual(["Error", "DbError", "ContextError"]);
    const own = { filename: path, in_app: true, context_line: expect.stringContaining("try$(") };
    expect(exception.values[2].stacktrace.frames).toMatchObject([
      { ...own, function: "loadUser", lineno: 16, colno: 13 },
      { ...own, function: "findUser", lineno: 13, colno: 13 },
    ]);
    expect(contexts.ContextError.kind).toBe("Context");

    const plain = await printed("--import ./sentry-transport.js unconverted.js sentry");
    expect(plain.exception.values.map(({ type, value }) => `${type}: ${value}`)).toEqual([
      "Error: connection reset",
      heading,
    ]);
  });

  test("OpenTelemetry", async () => {
    const { events, status } = await printed("--import ./otel-exporter.js src/otel.js");
    expect(events[0].attributes).toEqual({
      "exception.type": "ContextError",
      "exception.message": "loading a user",
      "exception.stacktrace": stack,
    });
    expect(status.message).toContain("1: connection reset");

    const plain = await printed("--import ./otel-exporter.js unconverted.js otel");
    expect(plain.events[0].attributes).toMatchObject({
      "exception.type": "DbError",
      "exception.stacktrace": heading,
    });
  });

  test.each([
    ["pino", "src/pino.js"],
    ["winston", "src/winston.js"],
    ["Sentry", "--import ./sentry-transport.js src/sentry.js"],
    ["OpenTelemetry", "--import ./otel-exporter.js src/otel.js"],
  ])("the recipe for %s loses nothing under a context", async (_, args) => {
    const causes = {
      declined: '"declined"',
      overdrawn: '{ kind: "overdrawn" }',
      "order-17": 'PayError.Refused({ orderId: "order-17" })',
      "order-18":
        '[new Error("locked"), context("paying")(PayError.Refused({ orderId: "order-18" }))]',
    };
    const original = readFileSync(`${project.dir}/src/users.js`, "utf8");
    onTestFinished(() => project.write({ "src/users.js": original }));
    for (const [word, cause] of Object.entries(causes)) {
      project.write({
        "src/users.js": `import { context, defineErrors, Err } from "trymark";
const PayError = defineErrors("PayError", { Refused: (_) => "the card was refused" });
const cause = ${cause};
export const loadUser = () => Err(cause).context("checking out");`,
      });
      // Sentry quotes the source, which has the word too.
      const output = JSON.stringify(await printed(args), (key, it) =>
        key === "stacktrace" ? 0 : it,
      );
      expect.soft(output).toContain(word);
    }
  });

  test("no sink gets the parameters of a query of Drizzle, TypeORM or Sequelize", async () => {
    const seen = await printed("orms.js");
    expect(Object.keys(seen)).toHaveLength(12);
    for (const [name, { raw, ...sinks }] of Object.entries(seen)) {
      expect(raw, name).toContain("SECRET");
      expect(JSON.stringify(sinks), name).not.toContain("SECRET");
      if (name.endsWith("duplicate")) expect(sinks.pino, name).toContain('"code":"23505"');
      if (name.endsWith("no table")) expect(sinks.pino, name).toMatch(/from \W*gone/i);
    }
  });

  test("with the recipe for superjson, tRPC's client gets what its types say", async () => {
    expect(await printed("src/dates.js")).toEqual([5, true, 7]);
  });

  test("axios's error has no credentials in JSON, devalue, a log or a report", async () => {
    const outputs = await printed("axios.js");
    expect(JSON.stringify(outputs)).not.toContain("SECRET");
    expect(outputs.failure.error.cause).toMatchObject({
      status: 401,
      config: { headers: { Authorization: "[Masked]" }, data: '{"password":"[Masked]"}' },
    });
    expect(outputs.sent).toEqual(outputs.failure);
    expect(JSON.parse(outputs.logs[0]).err).toMatchObject({ type: "AxiosError", status: 401 });
  });

  test("React sends what toJSON gives", async () => {
    const rows = await printed("--conditions react-server flight.js");
    expect(rows).toContain('{"nick":{"ok":true,"value":"ada"},"at":"$D1970-01-01T00:00:00.000Z"}');
    expect(rows).toContain('"cause":{"trymark":1,"name":"TypeError","message":"no"}');
  });

  test("the clients of Hono and tRPC have the types of what arrives, and an Err is a 200", async () => {
    const found = [200, 5, 5, "1970-01-01T00:00:00.000Z", "new"];
    const gone = [200, 0, "Gone", "7"];
    expect(await printed("src/clients.js")).toEqual([found, found, gone, gone]);
  });
});
