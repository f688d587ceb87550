// The options that every host has. This is the one place that lists them.
import manifest from "../../package.json" with { type: "json" };

/** The options of the bundler plugins and of the Jest transformer. */
export interface Options {
  /** Record in each Err the markers that it passed through. Off by default. */
  readonly trace?: boolean | undefined;
  /** Build no Result where a marker calls a function of the same module. Off by default. */
  readonly optimize?: boolean | undefined;
}

export type FlagName = keyof Options;

/** The options, each with its value. */
export type Flags = Readonly<Record<FlagName, boolean>>;

/** All that lowering a file depends on, apart from the file. */
export interface Settings extends Flags {
  /** The project's folder: the compiler is looked up from it, and paths are shown relative to it. */
  readonly root: string;
}

/** Asks `isOn` about each option. */
export function flagsFrom(isOn: (name: FlagName) => boolean): Flags {
  return { trace: isOn("trace"), optimize: isOn("optimize") };
}

/** Each is `--name` on the command line, and `TRYMARK_NAME` in the environment. */
export const FLAG_NAMES: readonly string[] = Object.keys(flagsFrom(() => false));

/** Reads a plugin's options. Config files are seldom type-checked, so this trusts nothing. */
export function readFlags(options: unknown = {}): Flags {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("trymark takes its options as an object, such as { trace: true }.");
  }
  const unknown = Object.keys(options).find((name) => !FLAG_NAMES.includes(name));
  if (unknown !== undefined) {
    const known = FLAG_NAMES.map((name) => `"${name}"`).join(" and ");
    throw new TypeError(`trymark has no option "${unknown}". It takes ${known}.`);
  }
  return flagsFrom((name) => {
    const { [name]: value = false }: Partial<Record<FlagName, unknown>> = options;
    if (typeof value === "boolean") return value;
    throw new TypeError(
      `trymark's option "${name}" must be true or false, not ${JSON.stringify(value)}.`,
    );
  });
}

/** The settings of a loader that is named on a command line, where it can be given no options. */
export function settingsFromEnvironment(): Settings {
  const flags = flagsFrom((name) => {
    const variable = `TRYMARK_${name.toUpperCase()}`;
    const value = process.env[variable] || "0";
    if (value === "0" || value === "1") return value === "1";
    throw new TypeError(`${variable} must be 1 or 0, not ${JSON.stringify(value)}.`);
  });
  return { ...flags, root: process.cwd() };
}

/** The build fills this in. Two installs from git may differ, and yet have one version. */
declare const SOURCE_HASH: string | undefined;
const release = `${manifest.version}${typeof SOURCE_HASH === "string" ? `-${SOURCE_HASH}` : ""}`;

/** All that our output depends on, apart from the project and the compiler. For keys of caches. */
export function buildStamp(flags: Flags): string {
  const chosen = Object.entries(flagsFrom((name) => flags[name])).filter(([, isOn]) => isOn);
  return [`trymark@${release}`, ...chosen.map(([name]) => name)].join("+");
}
