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

const database = `
  declare const db: Record<"begin" | "commit" | "rollback" | "acquire" | "release", () => void> & {
    query(sql: string): Promise<void>;
  };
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
  ].map(run),
  invalid: [
    ...[
      "await db.query('BEGIN'); try { «try$(await load())»; await db.query('COMMIT'); } catch { await db.query('ROLLBACK'); }",
      "try { try$(f()); db.begin(); «try$(f())»; db.commit(); try$(f()); } catch { db.rollback(); }",
      "try { «try$(f())»; } catch { await sql`rollback`; } finally { db.release(); }",
      "try { if (flag) { db.commit(); return Ok(); } «try$(f())»; } catch { db.rollback(); }",
      "const runRollback = use; try { «try$(f())»; } catch { runRollback(); }",
      "try { try { «try$(f())»; } catch { use(); } } catch { db.rollback(); }",
    ].map((body) => ({ code: run(body), errors: "rollback" })),
    {
      code: `${database} function* rows(): Generator<Result<number, A>, void> {
        try { yield Ok(«try$(f())»); db.release(); } catch { db.release(); } }`,
      errors: { id: "release", data: { name: "release" } },
    },
  ],
});
