// These tests run in one process, which loads the compiler and its libraries once.
import plugin from "../../eslint-plugin/index.js";
import "./autofix.js";
import "./plugin.js";
import "./random/seeded.js";
import "./reach.js";
import "./result-types.js";

for (const name of Object.keys(plugin.rules)) await import(`./rules/${name}.ts`);
