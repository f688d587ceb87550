import { Err, Ok, try$ } from "trymark";
import { add, type Account, type Outcome } from "./accounts.js";
import { atomically, type Db } from "./database.js";
import { BankError } from "./errors.js";

export interface Payment {
  readonly to: string;
  readonly cents: number;
}

/** Makes all of the payments or none, and gives the payer's account after them. */
export function pay(db: Db, from: string, payments: readonly Payment[]): Outcome<Account> {
  return atomically(db, async (tx) => {
    for (const { to, cents } of payments) try$(await add(tx, to, cents));
    const total = payments.reduce((sum, { cents }) => sum + cents, 0);
    const payer = try$(await add(tx, from, -total));
    return payer.cents < 0
      ? Err(BankError.Overdrawn({ account: from, short: -payer.cents }))
      : Ok(payer);
  });
}
