import rule from "../../../eslint-plugin/rules/no-err-in-transaction.js";
import { onNeverthrow, testRule } from "../rule-tester.js";

const database = `
  interface Tx { rollback(): Promise<void> }
  type Run = <T>(work: (tx: Tx) => T) => T;
  declare const db: { transaction: Run; $transaction: Run; atomically: Run };
  declare const withTransaction: Run;`;
const using = (body) => `${database} use(${body});`;

testRule("no-err-in-transaction", rule, {
  valid: [
    ...[
      "db.transaction(async () => count())",
      "db.transaction(() => Ok(1)), db.transaction(find)",
      "db.transaction(async () => (await load()).unwrapOr(0))",
      "db.transaction(async () => { const r = await load(); if (!r.ok) throw r.error; return r; })",
      "db.transaction(async (tx) => { const r = await load(); if (!r.ok) await tx.rollback(); return r; })",
      "db.atomically(load)",
    ].map(using),
    `import { viaThrow, viaThrowAsync } from "trymark";
     ${using("viaThrow(f, (run) => db.transaction(run)), viaThrowAsync(load, (run) => db.transaction(run))")}`,
    ...[
      "<T, E>(work: () => Promise<Result<T, E>>): Promise<Result<T, E>>",
      "<R extends Result<unknown, unknown>>(work: () => R | Promise<R>): Promise<R>",
    ].map((signature) => `declare function transaction${signature}; use(transaction(load));`),
    "declare const job: { prepare(): { execute<T>(work: () => T): T } }; use(job.prepare().execute(f));",
  ],
  invalid: [
    {
      code: using(
        "db.«transaction»(async (): Promise<Result<void, A>> => { try$(await load()); return Ok(); })",
      ),
      errors: {
        id: "commits",
        data: { method: "transaction", callee: "db.transaction", adapter: "viaThrowAsync" },
      },
    },
    {
      code: using("«withTransaction»(() => f())"),
      errors: {
        id: "commits",
        data: { method: "withTransaction", callee: "withTransaction", adapter: "viaThrow" },
      },
    },
    ...[
      using("db.«$transaction»(load)"),
      using("db.«transaction»(async () => (flag ? Err(text) : undefined))"),
      using(
        "db.«transaction»(async (tx): Promise<Result<void, A>> => { try$(f()); await tx.rollback(); return Ok(); })",
      ),
      `declare const reply: { status(): void; send(): void }; ${using("db.«transaction»(() => f().mapErr(() => reply))")}`,
      "declare const loose: any; loose.«transaction»('rw', load);",
      "declare function transaction(work: () => unknown): void; «transaction»(load);",
      `interface Builder { level(name: string): Builder; execute<T>(work: () => Promise<T>): Promise<T> }
       declare const db: { transaction(): Builder }; use(db.transaction().level(text).«execute»(load));`,
    ].map((code) => ({ code, errors: "commits" })),
    ...[
      using("db.«transaction»(() => Promise.all(xs.map(load)))"),
      using("db.«transaction»(async () => ({ payer: await load() }))"),
      using("db.«transaction»(async () => Ok(await load()))"),
      `import { viaThrow } from "trymark";
       ${using("viaThrow(() => f().map(g), (run) => db.«transaction»(run))")}`,
      `declare function transaction<T, E>(work: () => Result<T, E>): Result<T, E>;
       use(«transaction»(() => f().map(g)));`,
    ].map((code) => ({ code, errors: "commitsInner" })),
    {
      code: using("db.«atomically»(load)"),
      options: [{ additionalMethods: ["atomically"] }],
      errors: "commits",
    },
  ],
});

testRule("no-err-in-transaction on neverthrow", rule, {
  ...onNeverthrow,
  valid: [
    using("db.transaction(() => okAsync(1))"),
    "declare function transaction<T, E>(work: () => ResultAsync<T, E>): ResultAsync<T, E>; use(transaction(load));",
  ],
  invalid: [
    {
      code: using("db.«transaction»(load)"),
      errors: { id: "commitsOther", data: { method: "transaction", adapter: "viaThrowAsync" } },
    },
  ],
});
