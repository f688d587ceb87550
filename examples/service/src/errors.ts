import { defineErrors, type ErrorsOf } from "trymark";

/** What a client did wrong, and may be told. */
export const BankError = defineErrors("BankError", {
  NotJson: "the body is not JSON",
  NameTaken: ({ account }: { account: string }) => `${account} exists already`,
  UnknownAccount: ({ account }: { account: string }) => `there is no account ${account}`,
  Overdrawn: ({ account, short }: { account: string; short: number }) =>
    `${account} is ${short} short`,
});
export type BankError = ErrorsOf<typeof BankError>;

/** What went wrong on our side. It goes to the log. */
export const DbError = defineErrors("DbError", { Database: "the database failed" });
export type DbError = ErrorsOf<typeof DbError>;
