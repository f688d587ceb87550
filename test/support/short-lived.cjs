// Loaded into each Node process of the tests. They keep every core busy and most end within seconds,
// so what Node 20 spends on optimising them early is lost: about a seventh of the whole run.
if (process.versions.v8.startsWith("11.")) {
  process.getBuiltinModule("node:v8").setFlagsFromString("--interrupt-budget=1000000");
}
