import rule from "../../../eslint-plugin/rules/no-extra-error-fields.js";
import { testRule } from "../rule-tester.js";

const header = `import { defineErrors, Ok, try$, type Result } from "trymark";
const UserError = defineErrors("UserError", {
  Banned: ({ id }: { id: string; until?: Date }) => id,
  Down: "the store is down",
});
declare const account: { id: string; passwordHash: string };
declare const ban: { id: string; until: Date; cause: Error; name: string };
`;
const picks = (id, code, pickFields, names) => ({
  code,
  errors: { id, data: { names }, suggest: { pickFields } },
});

testRule("no-extra-error-fields", rule, {
  header,
  valid: [
    "UserError.Banned({ id: account.id, cause: account });",
    "UserError.Banned(ban); UserError.Banned({ ...ban });",
    "UserError.Down(account);",
    "class Ref { id = text; #secret = 1; get label() { return text; } show() {} } UserError.Banned(new Ref());",
    "<T extends { id: string }>(user: T) => UserError.Banned(user);",
    "declare const loose: any; UserError.Banned(loose);",
    "use([ban].map(UserError.Banned), UserError.Banned);",
    "const own = (fields: { id: string }) => fields; own(account);",
  ],
  invalid: [
    picks("extra", "UserError.Banned(«account»);", "{ id: account.id }", "`passwordHash`"),
    picks(
      "extra",
      "const { Banned } = UserError; const job = { row: { ...ban, a: 1, b: 2, c: 3, d: 4 } }; Banned(«job.row»);",
      "{ id: job.row.id, until: job.row.until, cause: job.row.cause }",
      "`a`, `b`, `c` and more",
    ),
    picks(
      "inherited",
      "class User { get id() { return text; } } const user = new User(); UserError.Banned(«user»);",
      "{ id: user.id }",
      "`id`",
    ),
    ...[
      "UserError.Banned(«{ ...account, until: new Date() }»);",
      "UserError.Banned(«flag ? ban : account»);",
      "class User { id = text; private token = text; } UserError.Banned(«new User()»);",
      "Object.freeze(UserError).Banned(«{ ...account }»);",
      "use([account].map(«UserError.Banned»));",
      "declare const r: Result<1, typeof account>; use(r.mapErr(«UserError.Banned»));",
      "const run = (r: Result<1, typeof account>): Result<1, Error> => Ok(try$(r, «UserError.Banned»));",
    ].map((code) => ({ code, errors: "extra" })),
  ],
});
