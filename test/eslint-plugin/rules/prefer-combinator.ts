import rule from "../../../eslint-plugin/rules/prefer-combinator.js";
import { header, onNeverthrow, testRule } from "../rule-tester.js";

/** `before` is a call on `receiver`; its last method is the one reported. */
function rewritten(id, how) {
  return ([receiver, before, after]) => {
    const call =
      id === "mapFlatten" ? before.replace("flatten", "«$&»") : before.replace(/\w+/, "«$&»");
    const edit = [[before, after]];
    return {
      code: `use(${receiver}.${call});`,
      errors: {
        id,
        ...(after && (how === "fix" ? { fix: edit } : { suggest: { rewrite: edit } })),
      },
    };
  };
}

testRule("prefer-combinator", rule, {
  header: `${header}use(Err, None, Ok, Some);\n`,
  valid: [
    "use(f().map(g), f().andThen(g), Ok(f()).flatten());",
    "use(f().andThen((x) => (x ? Ok(x) : g())));",
    "use(f().andThen((x) => { if (x) return g(); return Ok(x); }));",
    "use(f().andThen((): Result<string, B> => Ok(try$(g()))));",
    "use(f().andThen(function step(x): Result<unknown, A> { return Ok(x && step(x - 1)); }));",
    "use(f().match({ Ok: (x) => x + 1, Err: () => 0 }));",
    "use(f().match({ Ok: (x) => Ok(x + 1), Err: (error) => Err(error.kind) }));",
    "use(f().match({ Ok: (x) => Some(x), Err: () => None }));",
    "use(f().match({ Ok: (x = 1) => x, Err: () => 0 }));",
    "use(f().unwrapOr(0), f().unwrapOr(text), f().unwrapOr([]), f().unwrapOr(() => count()));",
    "use(f().or(Ok(0)), find().okOr({ kind: 'b' }), f().context(`reading ${text}`));",
    `import { defineErrors } from "trymark";
     const E = defineErrors("E", { Missing: "missing" }); use(find().okOr(E.Missing()));`,
    // Another rule would report the other form.
    "use(f().andThen((x) => Ok(g(x))), f().andThen((x) => Ok(load(x))));",
    "use(f().or(Err(new Error(text))), f().or(Ok(JSON.parse(text))), f().and(g(JSON.parse(text))));",
    // These cannot move into an arrow.
    "use(f().or(await load()));",
    "use((): Result<unknown, B> => Ok(f().unwrapOr(try$(g()))));",
    "const job: { name?: string } = {}; if (job.name) use(g().unwrapOr(job.name.trim()));",
    "let name = xs.at(0); if (name) use(g().unwrapOr(name.toFixed())); name = undefined;",
    `import { other } from "other"; use(other().map(use).flatten(), other().unwrapOr(count()));`,
  ],
  invalid: [
    ...[
      ["f()", "map(g).flatten()", "andThen(g)"],
      ["find()", "map((x) => find(x))\n  .flatten()", "andThen((x) => find(x))"],
      ["store?.save()", "map(g).flatten()", "andThen(g)"],
      ["f()", "map(g) /* why */ .flatten()"],
    ].map(rewritten("mapFlatten", "fix")),
    ...[
      ["f()", "andThen((x) => Ok(x + 1))", "map((x) => x + 1)"],
      ["f()", "andThen((x) => Ok({ x }))", "map((x) => ({ x }))"],
      [
        "find()",
        "andThen(function (x) { use(x); return Some(x); })",
        "map(function (x) { use(x); return x; })",
      ],
      ["f()", "andThen((x) => { return Ok(\n{ x }\n); })", "map((x) => { return { x }; })"],
      ["f()", "andThen((x): Result<number, B> => Ok(x))"],
      ["f()", "andThen((x) => Ok<unknown>(x))"],
      ["f()", "andThen((x) => Ok(/* why */ x))"],
    ].map(rewritten("onlyWraps", "fix")),
    ...[
      ["f()", "match({ Ok: (x) => x, Err: () => 0 })", "unwrapOr(0)"],
      ["find()", "match({ None: () => null, Some(x) { return x; } })", "unwrapOr(null)"],
      ["f()", "match({ Ok: (x) => x, Err: () => count() })", "unwrapOrElse(() => count())"],
      [
        "f()",
        "match({ Ok: (x) => x, Err: (error) => error.kind })",
        "unwrapOrElse((error) => error.kind)",
      ],
      ["f()", "match({ Ok: (x) => x, Err() { return count(); } })"],
    ].map(rewritten("plainMatch", "fix")),
    ...[
      ["f()", "match({ Ok: (x) => Ok(x + 1), Err: (error) => Err(error) })", "map((x) => x + 1)"],
      ["f()", "match({ Ok: (x) => Ok(x + 1), Err })", "map((x) => x + 1)"],
      ["find()", "match({ Some: (x) => Some([x]), None: () => None })", "map((x) => [x])"],
      ["f().map(use)", "match({ Ok: (x) => x, Err: (e) => e })", "unwrapOrElse((e) => e)"],
      ["f()", "match({ Ok: (x) => x, Err: count })", "unwrapOrElse(count)"],
      ["f()", "match({ Ok: (x) => x, Err: () => 'none' })", "unwrapOr('none')"],
    ].map(rewritten("plainMatch", "suggest")),
    ...[
      ["f()", "unwrapOr(count())", "unwrapOrElse(() => count())"],
      ["f()", "unwrapOr({ n: count() })", "unwrapOrElse(() => ({ n: count() }))"],
      ["f()", "unwrapOr(xs[0].toFixed(xs.length))", "unwrapOrElse(() => xs[0].toFixed(xs.length))"],
      ["f()", "or(g())", "orElse(() => g())"],
      ["f()", "and(g())", "andThen(() => g())"],
      ["f()", "or(Ok(count()))", "orElse(() => Ok(count()))"],
      ["f()", "mapOr(count(), (x) => x + 1)", "mapOrElse(() => count(), (x) => x + 1)"],
      ["find()", "okOr(new Error(text))", "okOrElse(() => new Error(text))"],
      ["f()", "context(`in ${xs.join()}`)", "withContext(() => `in ${xs.join()}`)"],
    ].map(rewritten("eager", "suggest")),
    ...["x ? 'a' : 'b'", "x ? true : undefined"]
      .map((value) => ["f()", `andThen((x) => Ok(${value}))`, `map((x) => ${value})`])
      .map(rewritten("onlyWraps", "suggest")),
    {
      code: "class Job { size = 1; run() { return f().«unwrapOr»(this.size.toFixed()); } }",
      errors: {
        id: "eager",
        suggest: { rewrite: [["unwrapOr(", "unwrapOrElse(() => "]] },
      },
    },
    // All go in one pass, with the import that only they used.
    {
      code: `import { Ok, type Result } from "trymark";
        export const a: Result<1, unknown> = f().«andThen»(() => Ok(1));
        use(f().«andThen»((x) => Ok(g().«andThen»((s) => Ok(s + x)).unwrapOr(""))));`,
      errors: ["onlyWraps", "onlyWraps", "onlyWraps"],
      output: [
        [
          ["{ Ok, ", "{ "],
          ["andThen(() => Ok(1))", "map(() => 1)"],
          [
            `andThen((x) => Ok(g().andThen((s) => Ok(s + x)).unwrapOr("")))`,
            `map((x) => g().map((s) => s + x).unwrapOr(""))`,
          ],
        ],
      ],
    },
  ],
});

testRule("prefer-combinator, on neverthrow", rule, {
  ...onNeverthrow,
  header: `${onNeverthrow.header}use(ok, okAsync);\n`,
  valid: [
    // It has no lazy forms.
    "use(f().unwrapOr(count()), f().match((x) => x, () => count()));",
    // This map would await the promise.
    "use(load().andThen(() => ok(Promise.resolve(1))));",
  ],
  invalid: [
    ...[
      ["f()", "andThen((x) => ok(x + 1))", "map((x) => x + 1)"],
      ["load()", "andThen((x) => okAsync({ x }))", "map((x) => ({ x }))"],
    ].map(rewritten("onlyWraps", "fix")),
    // A promise can hide behind these types.
    ...["x as unknown", "[x] as object", "x as {}"]
      .map((value) => ["load()", `andThen((x) => ok(${value}))`, `map((x) => ${value})`])
      .map(rewritten("onlyWraps", "suggest")),
    ...[
      ["f()", "match((x) => x, () => 0)", "unwrapOr(0)"],
      ["load()", "match((x) => x, () => 0)", "unwrapOr(0)"],
    ].map(rewritten("plainMatch", "fix")),
  ],
});
