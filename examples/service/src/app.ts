import { Hono } from "hono";
import { try$ } from "trymark";
import * as v from "valibot";
import { find, findOrOpen, open, totalOf } from "./accounts.js";
import type { Db } from "./database.js";
import { answer, bodyOf } from "./http.js";
import { pay } from "./payments.js";

const Name = v.pipe(v.string(), v.nonEmpty());
const Cents = v.pipe(v.number(), v.integer(), v.minValue(0));
const NewAccount = v.object({ name: Name, cents: Cents });
const Payments = v.object({ from: Name, payments: v.array(v.object({ to: Name, cents: Cents })) });

export function createApp(db: Db, log: (report: string) => void): Hono {
  return new Hono()
    .get(
      "/accounts/:name",
      answer(log, (c) => find(db, c.req.param("name") ?? "")),
    )
    .put(
      "/accounts/:name",
      answer(log, (c) => findOrOpen(db, c.req.param("name") ?? "")),
    )
    .get(
      "/total",
      answer(log, (c) => totalOf(db, c.req.queries("name") ?? [])),
    )
    .post(
      "/accounts",
      answer(log, async (c) => open(db, try$(await bodyOf(c, NewAccount)))),
    )
    .post(
      "/payments",
      answer(log, async (c) => {
        const { from, payments } = try$(await bodyOf(c, Payments));
        return pay(db, from, payments);
      }),
    );
}
