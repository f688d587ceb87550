import { flagsFrom, FLAG_NAMES, type Flags } from "../transformer/source/options.js";

/** Takes our own options, such as `--trace`, out of a command line. */
export function takeFlags(args: readonly string[]): { flags: Flags; others: string[] } {
  return {
    flags: flagsFrom((name) => args.includes(`--${name}`)),
    others: args.filter((arg) => !FLAG_NAMES.some((name) => arg === `--${name}`)),
  };
}
