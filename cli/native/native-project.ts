// One project as TypeScript 7 has it.
import type { Config, Options, Program, Snapshot } from "../../analysis/compiler/native-api.js";
import { UsageError } from "../usage.js";
import { DECLARATION_FILE, type Session } from "./session.js";

/** What the command line sets in place of the tsconfig file. */
export interface Overrides {
  /** As TypeScript 7 has them: it numbers some values differently. */
  readonly options: Options;
  /** As a tsconfig file would have them. */
  readonly json: Options;
}

/** Options that say how to run the build, and not what it gives. */
export const RUN_OPTIONS: ReadonlySet<string> = new Set([
  ...["project", "watch", "force", "dry", "verbose", "stopBuildOnErrors"],
  ...["pretty", "preserveWatchOutput"],
]);

/** `flags` are options that are already parsed, and are all true or false, as those of `-b` are. */
export function readOverrides(
  { api }: Session,
  args: readonly string[],
  flags: Options = {},
): Overrides {
  const { options, raw, errors } = api.parseCommandLine(args);
  if (errors[0]) throw new UsageError(errors[0].text);
  // `raw` also has the `--outDir null` that takes an option away.
  const given = Object.entries({ ...flags, ...raw }).filter(([name]) => !RUN_OPTIONS.has(name));
  const parsed = { ...flags, ...options };
  // Parsing has made each path absolute.
  const isPath = (name: string): boolean =>
    typeof parsed[name] === "string" || name === "rootDirs" || name === "typeRoots";
  return {
    options: Object.fromEntries(given.map(([name]) => [name, parsed[name]])),
    json: Object.fromEntries(
      given.map(([name, value]) => [name, isPath(name) ? parsed[name] : value]),
    ),
  };
}

export class NativeProject {
  readonly options: Options;
  readonly program: Program;
  readonly files: readonly string[];
  /** The files of the program, without declaration files. The session has the text of each. */
  readonly sources: readonly string[];
  /** The sources that the compiler has read itself for `program`. They may have been edited since. */
  readonly readApart: ReadonlySet<string> = new Set();
  #snapshot: Snapshot | undefined;

  constructor(
    readonly session: Session,
    readonly configPath: string,
    readonly config: Config,
    private readonly overrides: Overrides,
  ) {
    this.options = { ...config.options, ...overrides.options };
    const isSource = (path: string): boolean => !DECLARATION_FILE.test(path);
    for (const path of config.fileNames.filter(isSource)) session.read(path);
    this.program = this.createProgram();
    this.files = this.program.getSourceFileNames();
    this.sources = this.files.filter(isSource);
    // The compiler has read these itself, and counts the bytes of a wrong encoding in its own way.
    const imported = this.sources.filter((path) => !session.texts.has(path));
    if (imported.map((path) => session.read(path)).some((text) => text?.includes("\uFFFD"))) {
      this.program = this.createProgram();
    } else {
      this.readApart = new Set(imported);
    }
  }

  /** A program of the project, with `copies` in place of those files, and with more `options`. */
  createProgram(copies: ReadonlyMap<string, string> = new Map(), options: Options = {}): Program {
    const { session, config, configPath } = this;
    const own = {
      ...options,
      // Its errors are not quite those that count, so we decide whether to emit.
      noEmitOnError: false,
      // As tsc does, a build reads the declarations of a referenced project, and not its sources.
      disableSourceOfProjectReferenceRedirect: !session.options.isCheck,
    };
    // Each file that is handed over spares the compiler its round trips to ask for it.
    const files = new Map([...session.texts, ...copies]);
    const layer = (texts: ReadonlyMap<string, string>): object =>
      session.native.createFileSystemLayer([...texts]);
    const { fileNames: rootFiles, projectReferences } = config;
    if (!session.options.runExternalCode) {
      const compilerOptions = { ...this.options, ...own };
      const createPrograms = [{ rootFiles, compilerOptions, options: { projectReferences } }];
      const base = copies.size > 0 ? this.#snapshot : undefined;
      const isNew = ([path]: [string, string]): boolean =>
        copies.has(path) || this.readApart.has(path);
      const fileSystem = layer(base ? new Map([...files].filter(isNew)) : files);
      this.#snapshot = session.createSnapshot({ createPrograms, fileSystem }, base);
      return this.#snapshot.operation.createdPrograms[0];
    }

    // Only a program that is opened from a tsconfig file has content mappers. This one is in memory.
    const path = configPath.replace(/(\.json)?$/, ".trymark.json");
    const compilerOptions = { ...this.overrides.json, ...own, runExternalCode: undefined };
    const references = config.raw?.references;
    files.set(path, JSON.stringify({ extends: configPath, compilerOptions, references }));
    const snapshot = session.createSnapshot({ openProjects: [path], fileSystem: layer(files) });
    const project = snapshot.getConfiguredProject(path);
    if (!project) throw new Error(`TypeScript 7 could not open ${configPath}.`);
    return project.program;
  }
}
