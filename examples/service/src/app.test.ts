import assert from "node:assert/strict";
import { after, beforeEach, test } from "node:test";
import { PGlite } from "@electric-sql/pglite";
import { createApp } from "./app.js";
import { connect } from "./database.js";

const client = new PGlite();
const logged: string[] = [];
const app = createApp((await connect(client)).unwrap(), (report) => logged.push(report));

async function send(path: string, body?: unknown): Promise<[number, unknown]> {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  const response = await app.request(path, body ? { method: "POST", body: text } : {});
  return [response.status, await response.json()];
}

async function balances(): Promise<number[]> {
  const { rows } = await client.query<{ cents: number }>("select * from accounts order by name");
  return rows.map(({ cents }) => cents);
}

const pay = (...payments: [to: string, cents: number][]) =>
  send("/payments", { from: "ada", payments: payments.map(([to, cents]) => ({ to, cents })) });

beforeEach(async () => {
  await client.exec("delete from accounts");
  await send("/accounts", { name: "ada", cents: 100 });
  await send("/accounts", { name: "bob", cents: 0 });
});
after(() => client.close());

test("payments that succeed are committed", async () => {
  assert.deepEqual(await pay(["bob", 30], ["bob", 5]), [200, { name: "ada", cents: 65 }]);
  assert.deepEqual(await send("/accounts/bob"), [200, { name: "bob", cents: 35 }]);
});

test("an Err halfway rolls back the payments before it", async () => {
  const [status] = await pay(["bob", 30], ["eve", 5]);
  assert.equal(status, 404);
  assert.deepEqual(await balances(), [100, 0]);
});

test("an overdraft is rolled back", async () => {
  const [status, body] = await pay(["bob", 130]);
  assert.equal(status, 422);
  assert.match(JSON.stringify(body), /ada is 30 short/);
  assert.deepEqual(await balances(), [100, 0]);
});

test("bad requests get their own status", async () => {
  assert.equal((await send("/accounts", "{"))[0], 400);
  assert.equal((await send("/accounts", { name: "eve", cents: -1 }))[0], 400);
  assert.equal((await send("/accounts", { name: "ada", cents: 1 }))[0], 409);
  assert.equal((await send("/accounts/eve"))[0], 404);
});

test("a failure of the database is logged with its trace, and its cause is not sent", async () => {
  const [status, body] = await pay(["bob", 2 ** 31 - 1], ["bob", 1]);
  assert.equal(status, 500);
  assert.doesNotMatch(JSON.stringify(body), /range|update/);
  assert.match(logged.join(), /out of range[^]*accounts\.ts:\d+[^]*payments\.ts:\d+/);
  assert.deepEqual(await balances(), [100, 0]);
});

test("a failed COMMIT is a failure of the database, and no exception", async () => {
  await client.exec("alter table accounts add constraint late unique (cents) initially deferred");
  const [status] = await pay(["bob", 50]);
  await client.exec("alter table accounts drop constraint late");
  assert.equal(status, 500);
  assert.match(logged.at(-1) ?? "", /the database failed[^]*"late"/);
  assert.deepEqual(await balances(), [100, 0]);
});

test("PUT opens an account only if there is none", async () => {
  for (const name of ["ada", "eve", "eve"]) {
    assert.equal((await app.request(`/accounts/${name}`, { method: "PUT" })).status, 200);
  }
  assert.deepEqual(await balances(), [100, 0, 0]);
});

test("a total needs every account", async () => {
  assert.deepEqual(await send("/total?name=ada&name=bob"), [200, 100]);
  assert.equal((await send("/total?name=ada&name=eve"))[0], 404);
});
