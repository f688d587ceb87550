// The repository: all that touches the table of accounts.
import { eq, sql } from "drizzle-orm";
import { Err, Ok, try$, type Result } from "trymark";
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

/** Adds to a balance, which may go below zero. */
export async function add(db: Db, name: string, cents: number): Outcome<Account> {
  const change = { cents: sql`${accounts.cents} + ${cents}` };
  const [row] = try$(
    await query(() => db.update(accounts).set(change).where(eq(accounts.name, name)).returning()),
  );
  return row ? Ok(row) : Err(BankError.UnknownAccount({ account: name }));
}
