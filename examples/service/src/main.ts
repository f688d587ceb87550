import { PGlite } from "@electric-sql/pglite";
import { serve } from "@hono/node-server";
import { context, Ok, runMain, try$, type ContextError, type Result } from "trymark";
import { createApp } from "./app.js";
import { connect } from "./database.js";

async function main(): Promise<Result<void, ContextError>> {
  const db = try$(await connect(new PGlite()), context("starting the bank"));
  const { fetch } = createApp(db, console.error);
  const port = Number(process.env.PORT ?? 3000);
  serve({ fetch, port, hostname: "127.0.0.1" }, (address) => {
    console.log(`Listening on http://127.0.0.1:${address.port}`);
  });
  return Ok();
}

await runMain(main);
