// Official starters, as a new user meets them: make one, write a marker, do what the doctor prints.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runtimePath } from "../../../scripts/runtimes.js";
import { writeFiles } from "../../support/project.js";
import { succeeded, toolbox } from "../../support/toolbox.js";
import { startServer } from "../../transformer/hosts/editor/tsserver.js";
import { placeOf } from "../../transformer/hosts/frameworks/places.js";

const generators = toolbox(
  ["create-next-app@16", "create-vite@9", "sv@0.17", "@nestjs/cli@12"],
  "starter-",
);

const SUM = `import { Err, Ok, try$, type Result } from "trymark";
const parse = (text: string): Result<number, string> => (text ? Ok(Number(text)) : Err("empty"));
export const sum = (a: string, b: string): Result<number, string> => Ok(try$(parse(a)) + try$(parse(b)));
`;
const SUM_TEST = `import { sum } from "./sum";
test("sum", () => expect([sum("1", "2"), sum("1", "")].join()).toBe('Ok(3),Err("empty")'));
`;

/** Runs `make`, which leaves a starter in the folder `app`, and installs trymark and `more` there. */
async function starter(make, more = "") {
  const outside = await generators({});
  const options = {
    runtime: runtimePath("node24"),
    env: { CI: "1", EXPO_NO_TELEMETRY: "1", EXPO_OFFLINE: "1" },
  };
  const sh = (command, env) =>
    outside.sh(`cd app && PATH="$PWD/node_modules/.bin:$PATH" && ${command}`, {
      ...options,
      env: { ...options.env, ...env },
    });
  succeeded(await outside.sh(make, options));
  succeeded(
    await sh(`npm install --prefer-offline --no-audit "${process.env.TRYMARK_TARBALL}" ${more}`),
  );
  const dir = join(outside.dir, "app");
  const read = (name) => readFileSync(join(dir, name), "utf8");
  const write = (files) => writeFiles(dir, files);
  return {
    dir,
    sh,
    read,
    write,
    edit(name, from, to) {
      expect(read(name)).toMatch(from);
      write({ [name]: read(name).replace(from, (found) => to(found)) });
    },
    /** The lines that the doctor prints for each tool that lacks trymark. */
    async advice() {
      const { status, stdout } = await sh("trymark doctor");
      expect(status, stdout).toBe(1);
      const paragraphs = stdout.matchAll(/^(.+) does not compile try\$ .*\n.*\n((?: {4}.*\n)*)/gm);
      return Object.fromEntries(
        [...paragraphs].map(([, tool, lines]) => [tool, lines.trim().split(/\n +/)]),
      );
    },
    /** `build` leaves a marker in `folder`, or none. */
    async expectOutput(build, folder, status) {
      succeeded(await sh(`rm -rf ${folder} && ${build}`));
      const { output, ...found } = await sh(`trymark doctor --output ${folder}`);
      expect(found.status, output).toBe(status);
      expect(output).toMatch(status === 0 ? /^ok: / : /: error: This try\$ was not compiled/);
    },
  };
}

/** Makes the edit that the doctor prints for a Vite config. */
function addPlugin(app, [imported, plugins]) {
  app.edit("vite.config.ts", /^/, () => `${imported}\n`);
  app.edit(
    "vite.config.ts",
    /plugins: \[/,
    (start) => `${start}${/\[(\w+\(\))/.exec(plugins)[1]}, `,
  );
}

test("Next, with next/jest", async () => {
  const app = await starter(
    "create-next-app app --ts --app --no-eslint --no-tailwind --no-src-dir --skip-install --disable-git --yes --use-npm",
    "jest@30 @types/jest@30",
  );
  app.write({
    "app/sum.ts": SUM,
    "app/sum.test.ts": SUM_TEST,
    "app/page.tsx": `"use client";\nimport { sum } from "./sum";\nexport default function Page() { return <p onClick={(event) => alert(sum(event.type, "1"))}>Hello</p>; }`,
    // The starter's layout fetches its fonts.
    "app/layout.tsx": app
      .read("app/layout.tsx")
      .replace(
        /import .*next\/font.*/,
        "const Geist = (_: object) => ({ variable: '' }), Geist_Mono = Geist;",
      ),
    "jest.config.js":
      'const createJestConfig = require("next/jest")({ dir: "./" });\nmodule.exports = createJestConfig({\n});',
  });
  await app.expectOutput("npm run build", ".next", 1);

  const { Next, Jest, ...others } = await app.advice();
  expect(others).toEqual({});
  app.edit("next.config.ts", /export default .*/, () => Next.join("\n"));
  app.edit("jest.config.js", /\n\}\);/, (end) => `\n${Jest[0]}${end}`);
  succeeded(await app.sh("trymark doctor && jest && trymark check"));
  await app.expectOutput("npm run build", ".next", 0);
});

test("Nest, with Jest", async () => {
  const app = await starter(
    "nest new app --type cjs -g -s -p npm --no-observe --no-interactive --skip-skills",
  );
  app.write({ "src/sum.ts": SUM, "src/sum.spec.ts": SUM_TEST });
  app.edit("src/app.service.ts", /^/, () => 'import { sum } from "./sum";\n');
  app.edit("src/app.service.ts", /return /, () => 'return sum("1", "").ok ? "" : ');
  await app.expectOutput("npm run build", "dist", 1);

  const { Nest, Jest, ...others } = await app.advice();
  expect(others).toEqual({});
  app.edit("nest-cli.json", /"compilerOptions": \{/, (start) => `${start} ${Nest[0]},`);
  for (const config of ["jest.config.ts", "test/jest-e2e.json"])
    app.edit(config, /(?<=: )["']ts-jest["']/, () => Jest[0]);
  succeeded(await app.sh("trymark doctor && npm test && npm run test:e2e"));
  await app.expectOutput("npm run build", "dist", 0);
});

test("Expo, with jest-expo", async () => {
  const app = await starter(
    "npm pack --silent expo-template-blank-typescript@57 && tar xzf *.tgz && mv package app",
    "jest-expo@57 jest@29 @types/jest@29 @react-native/jest-preset@0.86",
  );
  app.write({
    "sum.ts": SUM,
    "sum.test.ts": `import "./App";\n${SUM_TEST}`,
    "jest.config.js": 'module.exports = {\n  preset: "jest-expo",\n};',
  });
  app.edit("App.tsx", /^/, () => 'import { sum } from "./sum";\n');
  app.edit("App.tsx", /<\/Text>/, (end) => `{String(sum(process.env.EXPO_PUBLIC_A!, "1"))}${end}`);
  const build =
    "EXPO_PUBLIC_A=written-in expo export --platform android --no-bytecode --max-workers 1";
  await app.expectOutput(build, "dist", 1);

  const { Expo, Jest, ...others } = await app.advice();
  expect(others).toEqual({});
  app.write({ "metro.config.js": Expo.join("\n") });
  app.edit("jest.config.js", /\n\};/, (end) => `\n${Jest[0]}${end}`);
  succeeded(await app.sh("trymark doctor && jest"));
  await app.expectOutput(build, "dist", 0);
  succeeded(await app.sh("grep -rq written-in dist/_expo"));
});

test("SvelteKit, with Vitest", async () => {
  const app = await starter(
    "sv create app --template minimal --types ts --no-install --add vitest=usages:unit",
  );
  app.write({
    "src/lib/sum.ts": SUM,
    "src/lib/sum.test.ts": `import { expect, test } from "vitest";\n${SUM_TEST}`,
    "src/routes/+page.svelte": `<script lang="ts">\n${SUM.replace("export ", "")}</script>\n<p>{sum("1", "2")}</p>`,
  });
  const output = ".svelte-kit/output";
  await app.expectOutput("npm run build", output, 1);

  const { Svelte, Vitest, ...others } = await app.advice();
  expect([Vitest, others]).toEqual([Svelte, {}]);
  addPlugin(app, Svelte);
  succeeded(await app.sh("trymark doctor && npm test"));
  await app.expectOutput("npm run build", output, 0);

  app.write({
    "src/service-worker.ts": 'import { sum } from "$lib/sum";\nconsole.log(sum("1", "2"));',
  });
  expect((await app.sh("trymark doctor")).output).toMatch(
    /^missing +Svelte +src\/service-worker\.ts/m,
  );
  await app.expectOutput("npm run build", output, 1);
});

test("Vite's Vue template", async () => {
  const app = await starter("create-vite app --template vue-ts --no-interactive");
  app.edit("src/App.vue", /<\/script>/, (end) => SUM.replace("export ", "") + end);
  app.edit("src/App.vue", /<\/template>/, (end) => `<p>{{ sum("1", "2") }}</p>${end}`);
  await app.expectOutput("npm run build", "dist", 1);

  const { Vue, ...others } = await app.advice();
  expect(others).toEqual({});
  addPlugin(app, Vue);
  expect(succeeded(await app.sh("trymark doctor")).stdout).toContain(
    "compilerOptions in tsconfig.app.json:",
  );
  await app.expectOutput("npm run build", "dist", 0);

  // The doctor's two notes: the entry for the editor, and the command for CI.
  const entry = '"plugins": [{ "name": "trymark/editor", "rules": {} }]';
  app.edit("tsconfig.app.json", /"compilerOptions": \{/, (start) => `${start} ${entry},`);
  app.edit("src/App.vue", /<\/script>/, (end) => `const shown = sum("1", "2");\n${end}`);
  app.edit("src/App.vue", /<\/template>/, (end) => `<p>{{ shown.ok }}</p>${end}`);
  expect(await app.sh("trymark check -b")).toMatchObject({ status: 0, output: "" });

  app.edit("src/App.vue", /(?<=b: string\): Result<number, )string/, () => "number");
  app.edit("src/App.vue", /<\/script>/, (end) => `sum("3", "4");\n${end}`);
  app.edit("src/App.vue", /shown\.ok/, () => "shown.okay");
  const at = (text) =>
    placeOf({ "src/App.vue": app.read("src/App.vue") }, "src/App.vue", text, text).replace(
      /:(\d+):(\d+)/,
      "($1,$2)",
    );
  const { status, output } = await app.sh("trymark check -b");
  expect(output.match(/^\S+(?=: error)/gm)).toEqual(
    ["try$(parse(a", "try$(parse(b", 'sum("3"', "okay"].map(at),
  );
  expect(status).toBe(1);

  // Vue's extension gives tsserver this plugin.
  succeeded(await app.sh("npm install --prefer-offline --no-audit @vue/typescript-plugin@3"));
  const server = startServer(join(app.dir, "node_modules/typescript"), app.dir, [
    "--globalPlugins",
    "@vue/typescript-plugin",
  ]);
  await server.request("configure", {
    extraFileExtensions: [{ extension: "vue", isMixedContent: true, scriptKind: 7 }],
  });
  const file = await server.open("src/App.vue");
  expect((await file.errors()).slice(0, 2)).toEqual([
    "90201 try$(parse(a))",
    "90201 try$(parse(b))",
  ]);
  await (await file.fixes((await file.diagnostics())[0]))[0].apply();
  expect(file.text()).toContain("Result<number, number | string>");
});
