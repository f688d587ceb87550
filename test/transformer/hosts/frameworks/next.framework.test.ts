// Next, set up as the page says, under both of its bundlers: `next build` and `next dev`, in Chromium.
import { once } from "node:events";
import { createServer } from "node:http";
import { dirname } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { pageOpener } from "../../../support/browser.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";
import {
  AGE,
  edited,
  fixture,
  originOf,
  parse,
  PATIENCE,
  placeOf,
  textOf,
  thrownAt,
  tracedSums,
} from "./places.js";

const { packages, command, files } = section("Next");
const create = toolbox(
  [...packages, "@types/react@19", "@types/node@20", "babel-plugin-react-compiler@1"],
  "app-",
);
const sources = { ...fixture("next"), "app/parse.ts": parse };
const newPage = pageOpener();

// `next dev` asks the registry for Next's latest version, and has no switch for it. This stands in.
const registry = createServer((_, response) => response.writeHead(404).end());
beforeAll(() => once(registry.listen(0, "127.0.0.1"), "listening"));
afterAll(() => registry.close());

/** A config of the user's own: an async function, with a loader for each bundler. */
const config = (root) => `async () => ({
  agentRules: false,
  productionBrowserSourceMaps: true,
  typescript: { ignoreBuildErrors: true },
  experimental: { agentUpgrade: false, serverSourceMaps: true, cpus: 1 },
  turbopack: { root: ${JSON.stringify(root)}, rules: { "*.rule": { loaders: ["./rule-loader.cjs"], as: "*.js" } } },
  webpack(config) {
    config.module.rules.push({ test: /\\.rule$/, loader: "./rule-loader.cjs" });
    return config;
  },
}), { trace: true, optimize: true }`;

async function project(changes = {}) {
  const app = await create({
    ...sources,
    "rule-loader.cjs": 'module.exports = (text) => text.replace("RULE", "export default");',
    "app/own/answer.rule": 'RULE () => "own rule";',
    "app/own/route.js":
      'import answer from "./answer.rule"; export const GET = () => new Response(String(answer()));',
    ...changes,
  });
  app.write(edited(files, "(nextConfig)", `(${config(dirname(app.dir))})`));
  return app;
}

async function open(app, start) {
  const env = {
    npm_config_registry: `http://127.0.0.1:${registry.address().port}/`,
    NODE_OPTIONS: "--enable-source-maps",
  };
  const server = await app.start(`${start} -H 127.0.0.1 -p 0`, /(http:\/\/127\S+)[^]*Ready/, {
    env,
  });
  const page = await newPage();
  await page.goto(server[1]);
  return { page, server, url: server[1] };
}

async function expectResults({ page, url }) {
  const traced = (file) => placeOf(sources, file, "traced here", "try$");
  expect(await textOf(page, "results")).toBe(tracedSums(sources, "app/page.tsx"));
  expect(await textOf(page, "prerendered")).toBe("Ok 5");
  expect(await textOf(page, "client")).toBe(`Err y is no number at ${traced("app/client.tsx")}`);
  expect(await textOf(page, "actions")).toBe(
    `Ok 8; Err z is no number at ${traced("app/actions.ts")}; inline 11`,
  );
  expect(await (await fetch(`${url}/own`)).text()).toBe("own rule");
}

describe.each(["turbopack", "webpack"])("Next with %s", (bundler) => {
  test("the build runs, with its source maps and traces", async () => {
    const app = await project();
    succeeded(await app.sh(`${command} --${bundler}`));
    const opened = await open(app, "next start");
    await expectResults(opened);
    const stack = await textOf(opened.page, "stack");
    expect(await originOf(stack)).toMatch(thrownAt(sources, "app/client.tsx"));
    const serverStack = await textOf(opened.page, "server-stack");
    expect(await originOf(serverStack)).toMatch(thrownAt(sources, "app/page.tsx"));
  });

  test("with React Compiler, a component shows each error and stays memoised", async () => {
    const app = await create({
      "app/layout.jsx": "export default ({ children }) => <html><body>{children}</body></html>;",
      "app/age.jsx": fixture("react")["age.jsx"],
      "app/page.jsx": 'export { Age as default } from "./age";',
    });
    const options = config(dirname(app.dir)).replace("agentRules", "reactCompiler: true, $&");
    app.write(edited(files, "(nextConfig)", `(${options})`));
    succeeded(await app.sh(`${command} --${bundler}`));
    expect(await textOf((await open(app, "next start")).page, "age")).toBe(AGE);
  });

  test("the dev server runs it, and shows the errors of an edit", async () => {
    const app = await project();
    const opened = await open(app, `next dev --${bundler}`);
    await expectResults(opened);
    const route = async (changes, check) => {
      app.write(changes);
      const options = { timeout: PATIENCE, interval: 1000 };
      await vi.waitFor(async () => check(await (await fetch(`${opened.url}/own`)).text()), options);
    };
    const logs = (text) => () => expect(opened.server.output()).toContain(text);

    // A marker in a type of file that only the user's loader knows.
    const rule =
      'import { Err, try$ } from "trymark";\nRULE () => (() => try$(Err("lowered")))().error;';
    await route(
      { "app/own/answer.rule": rule },
      bundler === "turbopack"
        ? (body) => expect(body).toBe("lowered")
        : logs("app/own/answer.rule:2:19: error TS90302"),
    );
    const thrower = `import { Ok, try$ } from "trymark";
function crash() {
  const total = try$(Ok(1)) + try$(Ok(2));
  if (total > 0) throw new RangeError("in a route");
}
export const GET = () => crash();`;
    await route({ "app/own/route.js": thrower }, logs("app/own/route.js:4:24"));
    await route(
      { "app/own/route.js": `${thrower}\ntry$(Ok(1));` },
      logs("app/own/route.js:7:1: error TS90101"),
    );
  });
});
