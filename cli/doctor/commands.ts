// Splits the scripts of a package.json into the commands that they run.
import { basename } from "node:path";

export interface Command {
  /** The name of the script that it is in. */
  readonly script: string;
  /** Such as `vite`, with no `npx` or folder before it. */
  readonly program: string;
  readonly args: readonly string[];
  /** The `NAME=value` words that apply to it. */
  readonly variables: readonly string[];
}

const WORD_OR_OPERATOR = /(?:"[^"]*"|'[^']*'|[^\s"'&|;()])+|[&|;()\n]+/g;
const VARIABLE = /^\w+=/;

/** Words that stand before the real program. */
const LAUNCHERS = new Set(
  "npx bunx pnpx pnpm yarn exec dlx env export cross-env cross-env-shell c8 nyc time".split(" "),
);
/** Programs whose arguments are commands. */
const STARTERS = new Set(["concurrently", "conc", "nodemon", "sh", "bash"]);

export function commandsOf(script: string, text: string): Command[] {
  const groups: string[][] = [[]];
  for (const word of text.match(WORD_OR_OPERATOR) ?? []) {
    if (/^[&|;()\n]/.test(word)) groups.push([]);
    else groups.at(-1)!.push(word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
  }
  const exported: string[] = [];
  return groups.flatMap((words) => {
    if (words[0] === "export") exported.push(...words);
    return commandFrom(script, words, exported);
  });
}

function commandFrom(script: string, words: string[], inherited: readonly string[]): Command[] {
  const start = words.findIndex((it) => !(LAUNCHERS.has(it) || VARIABLE.test(it) || it[0] === "-"));
  if (start < 0) return [];
  const variables = [...inherited, ...words.slice(0, start)].filter((it) => VARIABLE.test(it));
  const program = basename(words[start]!).replace(/(@.*|\.[cm]?js)$/, "");
  const args = words.slice(start + 1);
  if (STARTERS.has(program)) return args.flatMap((arg) => commandsOf(script, arg));
  // `dotenv -e .env -- vite`, and `node --inspect node_modules/.bin/jest`.
  const inner = /^(dotenvx?|env-cmd)$/.test(program)
    ? args.indexOf("--") + 1
    : args.findIndex((arg) => program === "node" && /node_modules\/.*bin\//.test(arg));
  if (inner >= 0) return commandFrom(script, args.slice(inner), variables);
  return [{ script, program, args, variables }];
}

/** The values that a command gives to any of `flags`, as `--flag value` or `--flag=value`. */
export function valuesOf({ args }: Pick<Command, "args">, ...flags: string[]): string[] {
  return args.flatMap((arg, index) => {
    const [name = "", value = args[index + 1]] = arg.split(/=(.*)/);
    return flags.includes(name) && value !== undefined && !value.startsWith("-") ? [value] : [];
  });
}
