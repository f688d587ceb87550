// The placement errors. docs/marker.md lists them by code.
import type ts from "typescript";
import type { Problem } from "./problem.js";

/** How deep a marker may stand. The compiler's own passes recurse over what we emit. */
export const MAX_DEPTH = 256;

const messages = {
  outsideFunction: [
    90101,
    "try$ is outside a function, so it has nothing to return from.",
    "Move the code into a function that returns a Result, or handle the failure here with match.",
  ],
  parameter: [
    90102,
    "try$ cannot return from a parameter default, which runs before the function's body.",
    "Make the parameter optional, and write `given ?? try$(…)` in the body.",
  ],
  field: [
    90103,
    "try$ cannot return from the initialiser of a field or an enum member.",
    "Compute the value in a function that returns a Result, and pass it in.",
  ],
  staticBlock: [
    90104,
    "try$ cannot return from a static block.",
    "Move the code into a static method that returns a Result.",
  ],
  constructor: [
    90105,
    "try$ cannot return from a constructor: `new` would give the failure in place of the instance.",
    "Use it in a static factory method that returns a Result and calls the constructor.",
  ],
  setter: [
    90106,
    "try$ cannot return from a setter, whose return value is thrown away.",
    "Write a method that returns a Result.",
  ],
  value: [
    90108,
    "try$ is a marker for the compiler, not a function, so it cannot be used as a value.",
    "Call it directly: `try$(result)`. For a list of Results, collect them into one Result first.",
  ],
  renamed: [
    90109,
    "try$ is exported under another name, where importers would not see it as a marker.",
    "Keep the name, `export { try$ }`, and rename it in the import if you wish.",
  ],
  arguments: [
    90110,
    "try$ takes a Result or an Option and an optional converter, written out without spread.",
    "Write `try$(result)` or `try$(result, convert)`.",
  ],
  assigned: [
    90111,
    "try$(…) gives a value, which cannot be assigned to.",
    "Keep it in a variable first: `let value = try$(result)`.",
  ],
  scope: [
    90112,
    "try$ has to run before this class, switch or with statement, but needs a name from inside it.",
    "Move it above: `const value = try$(result)`.",
  ],
  decorators: [
    90113,
    "try$ has no single place in this class's order of evaluation, which depends on the kind of decorators.",
    "Move it above the class: `const value = try$(result)`.",
  ],
  depth: [
    90114,
    `This code is nested too deeply to compile: the limit for try$ is ${MAX_DEPTH} levels.`,
    "Split it into several statements or functions.",
  ],
  erased: [
    90115,
    "try$ is in a type or a declaration that is erased, so it would never run.",
    "Move it to a statement: `const value = try$(result)`.",
  ],
} as const;

export type Misuse = keyof typeof messages;

export function misuse(kind: Misuse, node: ts.Node): Problem {
  const [code, what, instead] = messages[kind];
  return { code, node, message: `${what}\n  ${instead}` };
}
