// `trymark check` on TypeScript 5.9 and 6. Their builders would write declarations for each project
// that another references. So each project is one program, which reads the sources of those.
import type ts from "typescript";
import { withSourcesOfReferences } from "../analysis/compiler/inference.js";
import { configFilesOf } from "../analysis/compiler/program.js";
import { addDiagnostics } from "../transformer/hosts/tsc/diagnostics.js";
import { ruleConfigOf } from "../transformer/hosts/tsc/plugin-entry.js";
import { warnOfEncoding } from "./encoding-warnings.js";
import { keyOf, passOver, untilFirstError, type Outcome, type PassTools } from "./passes/passes.js";
import { fingerprint } from "./passes/record.js";
import { runPasses } from "./passes/watch.js";
import { referencedFiles, type Project, type ProjectGraph } from "./projects.js";
import { createVueProgram, withComponents } from "./vue.js";

/** Gives whether there were no errors. With `--watch`, it goes on after that. */
export function checkClassic(tools: PassTools, graph: ProjectGraph): boolean {
  return runPasses(tools, graph, (current, outcomes) =>
    passOver(tools, current, outcomes, (project, config) => checkProject(tools, project, config)),
  );
}

function checkProject(tools: PassTools, project: Project, scripts: ts.ParsedCommandLine): Outcome {
  const { ts, request } = tools;
  const config = withComponents(ts, project) ?? scripts;
  const { options, fileNames: rootNames, projectReferences } = config;
  const rules = ruleConfigOf(ts, options);
  const inputs: Record<string, string> = {};
  const note = (path: string): void => void (request.watch && (inputs[path] ??= fingerprint(path)));
  configFilesOf(options).forEach(note);
  const host = Object.assign(ts.createCompilerHost(options), {
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    readFile: (path: string) => (note(path), ts.sys.readFile(path)),
    fileExists: (path: string) => (note(path), ts.sys.fileExists(path)),
  });
  const create = (given: ts.CreateProgramOptions): ts.Program => {
    const created = ts.createProgram(given);
    addDiagnostics(ts, created, rules);
    return created;
  };
  const given = { rootNames, options, projectReferences, host: withSourcesOfReferences(host) };
  const program = config === scripts ? create(given) : createVueProgram(ts, project, create, given);

  const referenced = referencedFiles(ts, config);
  const files = program.getSourceFiles().filter(({ fileName }) => !referenced.has(fileName));
  for (const file of files) if (!file.isDeclarationFile) warnOfEncoding(file.fileName, file.text);
  const declares = options.declaration || options.composite;
  const diagnostics = [
    ...ts.getConfigFileParsingDiagnostics(config),
    ...untilFirstError(ts, [
      () => files.flatMap((file) => program.getSyntacticDiagnostics(file)),
      () => [
        ...program.getOptionsDiagnostics(),
        ...(rootNames[0] ? program.getGlobalDiagnostics() : []),
      ],
      () => files.flatMap((file) => program.getSemanticDiagnostics(file)),
      () => (declares ? files.flatMap((file) => program.getDeclarationDiagnostics(file)) : []),
    ]),
  ];
  const key = keyOf(tools, project);
  return { key, inputs, outputs: {}, diagnostics: ts.sortAndDeduplicateDiagnostics(diagnostics) };
}
