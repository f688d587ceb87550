import rule from "../../../eslint-plugin/rules/no-ambiguous-kind.js";
import { testRule } from "../rule-tester.js";

testRule("no-ambiguous-kind", rule, {
  header: `import { catchKind, defineErrors, matchKind, Ok, type ErrorsOf, type Result } from "trymark";
    const Shop = defineErrors("Shop", { NotFound: "no order", Closed: "closed" });
    const Config = defineErrors("Config", { NotFound: "no account" });
    declare const either: ErrorsOf<typeof Shop> | ErrorsOf<typeof Config>;
    declare const pending: Promise<Result<number, typeof either>>;
  `,
  valid: [
    "matchKind(either, { Closed: () => 503 }, () => 500);",
    "matchKind(either, { NotFound: (error) => (error.name === 'Shop' ? 404 : 500) }, () => 500);",
    "matchKind(either, { NotFound: ({ name }) => name }, () => '');",
    "matchKind(either, { NotFound: (error) => error instanceof Shop }, () => false);",
    "const status = ({ name }: typeof either) => name; matchKind(either, { NotFound: status }, () => '');",
    "matchKind(Shop.NotFound(), { NotFound: () => 404 });",
    "declare const plain: { kind: 'a'; id: 1 } | { kind: 'a'; id: 2 }; matchKind(plain, { a: () => 1 });",
    "{ const matchKind = use; matchKind(either, { NotFound: () => 404 }); }",
  ],
  invalid: [
    "matchKind(either, { «NotFound»: () => 404, Closed: () => 503 });",
    "matchKind(either, { «NotFound»(error) { return error.message; } }, () => '');",
    "const status = () => 404; matchKind(either, { «NotFound»: status, Closed: status });",
    "use(catchKind(pending, { «NotFound»: () => Ok(0) }));",
  ].map((code) => ({
    code,
    errors: { id: "ambiguous", data: { errors: "Config.NotFound and Shop.NotFound" } },
  })),
});
