// The repository: all that touches the table of accounts.
import { eq, sql } from "drizzle-orm";
import { catchKind, Err, Ok, Result, try$ } from "trymark";
import { accounts, query, type Db } from "./database.js";
import { BankError, type DbError } from "./errors.js";

export type Account = typeof accounts.$inferSelect;
export type Outcome<T> = Promise<Result<T, BankError | DbError>>;

export async function open(db: Db, account: Account): Outcome<Account> {
  const [row] = try$(
    await query(() => db.insert(accounts).values(account).onConflictDoNothing().returning()),
  );
  return row ? Ok(row) : Err(BankError.NameTaken({ account: account.name }));
}

export async function find(db: Db, name: string): Outcome<Account> {
  const [row] = try$(await query(() => db.select().from(accounts).where(eq(accounts.name, name))));
  return row ? Ok(row) : Err(BankError.UnknownAccount({ account: name }));
}

/** Opens an empty account, unless there is one of this name. */
export async function findOrOpen(db: Db, name: string): Outcome<Account> {
  return catchKind(await open(db, { name, cents: 0 }), { NameTaken: () => find(db, name) });
}

/** Looks the accounts up at the same time, and fails as soon as one is unknown. */
export async function totalOf(db: Db, names: readonly string[]): Outcome<number> {
  const found = try$(await Result.allAsync(names.map((name) => find(db, name))));
  return Ok(found.reduce((sum, { cents }) => sum + cents, 0));
}

/** Adds to a balance, which may go below zero. */
export async function add(db: Db, name: string, cents: number): Outcome<Account> {
  const change = { cents: sql`${accounts.cents} + ${cents}` };
  const [row] = try$(
    await query(() => db.update(accounts).set(change).where(eq(accounts.name, name)).returning()),
  );
  return row ? Ok(row) : Err(BankError.UnknownAccount({ account: name }));
}
