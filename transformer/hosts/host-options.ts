/** The options of the bundler plugins and of the Jest transformer. */
export interface Options {
  /** Record in each Err the markers that it passed through. Off by default. */
  readonly trace?: boolean | undefined;
}

/** All that lowering a file depends on, apart from the file. */
export interface Settings {
  readonly trace: boolean;
  /** The project's folder: the compiler is looked up from it, and paths are shown relative to it. */
  readonly root: string;
}

/** Whether tracing is on. Config files are seldom type-checked, so this trusts nothing. */
export function traceOption(options: unknown = {}): boolean {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("trymark takes its options as an object, such as { trace: true }.");
  }
  const { trace = false, ...others }: { trace?: unknown } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(`trymark has no option "${unknown}". Its only option is "trace".`);
  }
  if (typeof trace === "boolean") return trace;
  throw new TypeError(
    `trymark's option "trace" must be true or false, not ${JSON.stringify(trace)}.`,
  );
}

/** The settings of a loader that is named on a command line, where it can be given no options. */
export function settingsFromEnvironment(): Settings {
  const value = process.env.TRYMARK_TRACE || "0";
  if (value !== "0" && value !== "1") {
    throw new TypeError(`TRYMARK_TRACE must be 1 or 0, not ${JSON.stringify(value)}.`);
  }
  return { trace: value === "1", root: process.cwd() };
}
