// What our types cost the checker, beside neverthrow's.
import { join } from "node:path";
import ts from "typescript";
import { installPeers, peerVersion } from "../shared/install.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median, spread } from "../shared/statistics.js";
import { programOf, scenarios, type Library } from "./programs.js";

const PARTS = 200;
const WARM_UP = 2;
const ROUNDS = 5;

const flags = process.argv.slice(2);
if (flags.some((flag) => flag !== "--write")) {
  console.error("Usage: npm run bench:types -- [--write]");
  process.exit(2);
}

const options: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  lib: ["lib.es2023.d.ts"],
  types: [],
  module: ts.ModuleKind.NodeNext,
};
const fileName = join(import.meta.dirname, "program.ts").replaceAll("\\", "/");
const declarations = new Map<string, ts.SourceFile | undefined>();

/** Checks `code` with a new checker, as a module that imports the built packages. */
function check(code: string): { instantiations: number; milliseconds: number } {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (name === fileName) return ts.createSourceFile(name, code, version);
    if (!declarations.has(name)) declarations.set(name, getSourceFile(name, version));
    return declarations.get(name);
  };
  const program = ts.createProgram([fileName], options, host);
  // Binding is done here, and is not timed.
  program.getTypeChecker();
  const start = performance.now();
  const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(fileName));
  const milliseconds = performance.now() - start;
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics.slice(0, 3), host));
  return { instantiations: program.getInstantiationCount(), milliseconds };
}

installPeers();
const measured = scenarios.map((scenario) => {
  const run = (library: Library) => check(programOf(scenario, library, PARTS));
  const rounds = Array.from({ length: WARM_UP + ROUNDS }, (_, round) => {
    // Taking turns to go first, so that neither always collects the other's garbage.
    if (round % 2 === 0) return { ours: run("trymark"), theirs: run("neverthrow") };
    return { theirs: run("neverthrow"), ours: run("trymark") };
  }).slice(WARM_UP);
  const of = (key: "instantiations" | "milliseconds") => {
    const ratios = rounds.map(({ ours, theirs }) => ours[key] / theirs[key]);
    const ours = median(rounds.map((round) => round.ours[key]));
    const theirs = median(rounds.map((round) => round.theirs[key]));
    return { ours, theirs, ratio: ours / theirs, spread: spread(ratios) };
  };
  return { name: scenario.name, count: of("instantiations"), time: of("milliseconds") };
});

const results = [
  table([
    ["Instantiations", "trymark", "neverthrow", "Ratio"],
    ...measured.map(({ name, count }) => [
      name,
      count.ours.toLocaleString("en-US"),
      count.theirs.toLocaleString("en-US"),
      count.ratio.toFixed(2),
    ]),
  ]),
  table([
    ["Check time", "trymark", "neverthrow", "Ratio"],
    ...measured.map(({ name, time }) => [
      name,
      `${figure(time.ours)} ms`,
      `${figure(time.theirs)} ms`,
      `${time.ratio.toFixed(2)} ±${Math.round(time.spread * 100)}%`,
    ]),
  ]),
  `Measured with TypeScript ${ts.version}, neverthrow ${peerVersion("neverthrow")} and Node ${process.versions.node}, on ${describeMachine()}.`,
].join("\n\n");

console.log(results);
if (flags.includes("--write")) {
  await updatePage(join(import.meta.dirname, "../../docs/benchmarks/types.md"), { results });
}
