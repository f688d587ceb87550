export const usage = `Usage:
  trymark build [options]           Check and compile a project, in place of tsc.
  trymark check [options]           Report type errors and the recommended rules. Write nothing.
  trymark annotate [options]        Write the return types that try$ needs.
  trymark doctor [folder]           List the tools that compile a project, and what each lacks.
  trymark doctor --output <folder>  Fail if built JavaScript holds an uncompiled marker.
  trymark expand [options] <file>   Print a file with each try$ written out.
  trymark lsp --stdio               Serve an editor, beside TypeScript's own language server.

Options of build:
  -p, --project <path>    A tsconfig.json, or its folder. By default, the nearest one.
  -b, --build [paths]     Build projects and those that they reference.
  -w, --watch             Build again whenever a file changes.
      --noEmit            Check, but write no output.
      --trace             Record in each Err the markers that it passed through.
      --optimize          Build no Result where a marker calls a function of the same module.
      --compiler <6|7>    Build with that TypeScript; 6 stands for 5.9 too. By default, the newest.
  Compiler options such as --outDir, and --force or --clean with -b, are as for tsc.
  On TypeScript 7, so are --checkers, --builders, --singleThreaded and --runExternalCode.

Options of check: -p, -b, -w, --compiler and compiler options, as for build.

Options of annotate:
  -p, --project <path>    As for build. The projects that it references are annotated too.
      --dry               Print the edits, and write nothing.

Options of expand: --trace and --optimize, as for build.

General options:
  -h, --help              Print this text.
  -v, --version           Print the version of trymark.

Exit codes: 0 for success, 1 for errors, 2 for a wrong command line.
`;

/** The command line is wrong, whatever the project holds. */
export class UsageError extends Error {}

/** Whether it is a fault of the program, whose stack a report needs. */
export function isBug(error: Error): boolean {
  return [TypeError, RangeError, ReferenceError].some((kind) => error instanceof kind);
}
