import rule from "../../../eslint-plugin/rules/no-unsafe-early-return.js";
import { header, testRule } from "../rule-tester.js";

const hooks = `
  declare function useState(initial?: unknown): number;
  declare function useResult(): Result<number, A>;
  declare function memo(component: unknown): unknown;
  declare const React: { useState: typeof useState };`;
const hook = (body, name = "useCount") =>
  `${hooks} function ${name}(): Result<void, A> { ${body} return Ok(); }`;

testRule("no-unsafe-early-return: hooks", rule, {
  files: {
    "node_modules/vue/index.d.ts": "export function useId(): string;",
    "auto-imports.d.ts": "declare global { function useRoute(): string } export {};",
  },
  valid: [
    hook("useState(); try$(f());"),
    hook("try$(useResult());"),
    hook("try$(f(useState()));"),
    hook("try$(f()); use(text);"),
    hook("try$(f()); use(() => useState());"),
    hook("use((): Result<number, A> => Ok(try$(f()))); useState();"),
    hook("try$(f()); useState();", "handle"),
    hook("try$(f()); useRoute();"),
    `${hooks} class Cart { useCoupon(): Result<number, A> { try$(f()); return Ok(React.useState()); } }`,
    `${hooks} async function Page(): Promise<Result<number, A>> { try$(f()); return Ok(useState()); }`,
    `${header} import { useId } from "vue"; ${hook("try$(f()); useId();")}`,
  ],
  invalid: [
    {
      code: hook("const start = try$(f()); «useState»(start);"),
      errors: { id: "hook", data: { name: "useState" } },
    },
    ...[
      hook("«useState»(try$(f()));"),
      hook("if (flag) try$(f()); React.«useState»();", "Counter"),
      hook("try$(useResult()); try$(«useResult»());"),
      hook("useState(); try$(f()); «useState»(); try$(f());"),
      `${hooks} const useCount = (): Result<number, A> => Ok(try$(f()) + «useState»());`,
      `${hooks} memo((): Result<number, A> => Ok(try$(f()) + «useState»()));`,
    ].map((code) => ({ code, errors: "hook" })),
  ],
});

testRule("no-unsafe-early-return: without React", rule, {
  valid: [
    `declare function useCredit(): number;
     function useVoucher(): Result<number, A> { try$(f()); return Ok(useCredit()); }`,
  ],
});

const database = `
  declare const db: Record<"begin" | "commit" | "rollback" | "acquire" | "release", () => void> & {
    query(sql: string | { text: string }): Promise<void>;
  };
  declare function open(): { close(): void } & Disposable;
  declare function sql(text: TemplateStringsArray): Promise<void>;`;
const run = (body) =>
  `${database} async function run(): Promise<Result<void, A>> { ${body} return Ok(); }`;

testRule("no-unsafe-early-return: clean-up", rule, {
  valid: [
    "try { try$(f()); } catch (error) { use(error, 'ROLLBACK'); }",
    "try { try$(f()); } finally { db.release(); }",
    "try { try$(f()); } catch { db.release(); } finally { if (flag) db.release(); }",
    "try { try { try$(f()); } catch { db.rollback(); } } finally { db.rollback(); }",
    "try { count(); } catch { db.rollback(); try$(f()); }",
    "try { try$(f()); db.begin(); count(); db.commit(); } catch { db.rollback(); }",
    "try { try$(f()); db.acquire(); } catch { db.release(); }",
    "try { await db.query('COMMIT'); if (flag) try$(f()); } catch { db.rollback(); }",
    "try { try$(f().inspectErr(() => db.rollback())); } catch { db.rollback(); }",
    "try { use((): Result<number, A> => Ok(try$(f()))); } catch { db.rollback(); }",
    "try { const saved = f(); if (!saved.ok) db.rollback(); try$(saved); } catch { db.rollback(); }",
    "try { const saved = f().inspectErr(() => db.rollback()); try$(saved); } catch { db.rollback(); }",
    "try { await db.query('RELEASE SAVEPOINT a'); try$(f()); } catch { await db.query('ROLLBACK TO a'); }",
    "let file; try { try$(f()); file = open(); } catch { file?.close(); }",
    "using file = open(); try { try$(f()); } catch { file.close(); }",
  ].map(run),
  invalid: [
    ...[
      "await db.query('BEGIN'); try { «try$(await load())»; await db.query('COMMIT'); } catch { await db.query('ROLLBACK'); }",
      "try { try$(f()); db.begin(); «try$(f())»; db.commit(); try$(f()); } catch { db.rollback(); }",
      "try { «try$(f())»; } catch { await sql`rollback`; } finally { db.release(); }",
      "try { if (flag) { db.commit(); return Ok(); } «try$(f())»; } catch { db.rollback(); }",
      "const runRollback = use; try { «try$(f())»; } catch { runRollback(); }",
      "try { try { «try$(f())»; } catch { use(); } } catch { db.rollback(); }",
      "try { «try$(f())»; } catch { await db.query(`ROLLBACK TO ${text}`); }",
      "try { «try$(f())»; } catch { await db.query({ text: 'ROLLBACK' }); }",
      "try { flag && db.commit(); «try$(f())»; } catch { db.rollback(); }",
      "try { db.begin(); db.commit(); db.begin(); «try$(f())»; } catch { db.rollback(); }",
      "db.begin(); try { «try$(f())»; db.commit(); db.begin(); } catch { db.rollback(); }",
      "try { const saved = f(); if (flag) { db.rollback(); return Ok(); } «try$(saved)»; } catch { db.rollback(); }",
    ].map((body) => ({ code: run(body), errors: "rollback" })),
    // What is done with one resource says nothing of another.
    ...[
      "try { «try$(f())»; const file = open(); file.close(); } catch { db.release(); }",
      "const file = open(); try { file.close(); «try$(f())»; } catch { db.release(); }",
      "const file = open(); try { «try$(f())»; } catch { db.release(); } finally { file.close(); }",
    ].map((body) => ({ code: run(body), errors: "release" })),
    {
      code: `${database} function* rows(): Generator<Result<number, A>, void> {
        try { yield Ok(«try$(f())»); db.release(); } catch { db.release(); } }`,
      errors: { id: "release", data: { name: "release" } },
    },
  ],
});
