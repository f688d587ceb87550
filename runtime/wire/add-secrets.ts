import { tagOf } from "../values/recognise.js";
import { show } from "../values/show.js";
import { shared, teamKey, type TeamSecrets } from "./mask.js";

/**
 * Adds a team's own secrets to those that are masked in other libraries' errors. One call at the start
 * of a program serves every sink, and every copy of the package.
 *
 * - `names`: a name is secret if it has one of these in it, in any case, with or without `-` or `_` between words.
 * - `patterns`: what these match is masked in any text.
 *
 * ```ts
 * addSecrets({ names: ["cardNumber"], patterns: [/sk_live_\w+/] });
 * const error = toError(Object.assign(new Error("bad key sk_live_4eC3"), { card_number: "4242" }));
 * [error.message, { ...error }]; // => ["bad key [Masked]", { card_number: "[Masked]" }]
 * ```
 */
export function addSecrets(secrets: {
  readonly names?: readonly string[];
  readonly patterns?: readonly RegExp[];
}): void {
  const { names = [], patterns = [], ...others } = secrets;
  if (!Array.isArray(names) || !Array.isArray(patterns) || Object.keys(others).length > 0) {
    throw new TypeError("addSecrets takes { names, patterns }, each of them an array.");
  }
  const earlier = shared[teamKey];
  const value: TeamSecrets = {
    names: [...(earlier?.names ?? []), ...names.map(inAnySpelling)],
    patterns: [...(earlier?.patterns ?? []), ...patterns.map(everywhere)],
  };
  Object.defineProperty(shared, teamKey, { value, configurable: true });
}

/** `"cardNumber"` gives `/card[-_. ]?Number/i`. */
function inAnySpelling(name: unknown): RegExp {
  const words =
    typeof name === "string" && name.replace(/([a-z\d])([A-Z])/g, "$1 $2").match(/[^-_. ]+/g);
  if (!words) throw new TypeError(`addSecrets needs a word for a name, but got ${show(name)}.`);
  const escaped = words.map((word) => word.replace(/[$()*+?[\\\]^{|}]/g, "\\$&"));
  return new RegExp(escaped.join("[-_. ]?"), "i");
}

function everywhere(pattern: unknown): RegExp {
  // The tag also finds one of another realm.
  if (tagOf(pattern) !== "[object RegExp]" || "".search(pattern as RegExp) === 0) {
    throw new TypeError(
      `addSecrets needs a RegExp that does not match empty text, but got ${show(pattern)}.`,
    );
  }
  const { source, flags } = pattern as RegExp;
  return new RegExp(source, `${flags.replace(/[gy]/g, "")}g`);
}
