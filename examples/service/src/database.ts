import type { PGlite } from "@electric-sql/pglite";
import { integer, pgTable, text, type PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PgliteQueryResultHKT } from "drizzle-orm/pglite";
import { Result, viaThrowAsync } from "trymark";
import { DbError } from "./errors.js";

export const accounts = pgTable("accounts", {
  name: text().primaryKey(),
  cents: integer().notNull(),
});

/** The database, or a transaction in it. */
export type Db = PgDatabase<PgliteQueryResultHKT>;

export async function connect(client: PGlite): Promise<Result<Db, DbError>> {
  const created = await query(() =>
    client.exec("create table if not exists accounts (name text primary key, cents int not null)"),
  );
  return created.map(() => drizzle(client));
}

/** The border with the driver, which throws. */
export function query<T>(run: () => PromiseLike<T>): Promise<Result<T, DbError>> {
  return Result.tryAsync(run, DbError.Database);
}

/** Commits if `work` gives an Ok, and rolls back if it gives an Err. A failed COMMIT is a DbError. */
export function atomically<T, E>(
  db: Db,
  work: (tx: Db) => Promise<Result<T, E>>,
): Promise<Result<T, E | DbError>> {
  return viaThrowAsync(work, (run) => db.transaction(run), DbError.Database);
}
