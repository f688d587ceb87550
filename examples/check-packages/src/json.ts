// From text to fields that know where they stand, which JSON.parse cannot tell.
import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { Err, Ok, Option, Result, try$ } from "trymark";
import { FieldError, FileError } from "./errors.js";
import { locator, type Locate, type Position } from "./position.js";

export interface Field {
  /** Such as `engines.node`. */
  label: string;
  /** The value, as a message shows it. */
  shown: string;
  at: Position;
  node: Node;
  locate: Locate;
}

export type Fields = ReadonlyMap<string, Field>;

export function parseJson(text: string): Result<Field, FileError> {
  const faults: ParseError[] = [];
  const parse = () => parseTree(text, faults, { disallowComments: true });
  // The parser lists what is wrong in `faults`. It throws only when it runs out of stack.
  const tree = try$(Result.try(parse), FileError.TooDeep);
  const locate = locator(text);
  if (faults.length > 0 && text.trim() !== "") {
    const [{ error, offset }] = faults;
    return Err(FileError.Syntax({ reason: inWords(error), at: locate(offset) }));
  }
  // A converter also makes an Err of None.
  const root = try$(Option.fromNullable(tree), FileError.Empty);
  return Ok(fieldOf(root, "the manifest", locate));
}

export function asString(field: Field): Result<string, FieldError> {
  if (field.node.type === "string") return Ok(field.node.value);
  return Err(FieldError.Invalid({ field, expected: "a string" }));
}

/** Of two members with one key the last counts, as it does for npm. */
export function asObject(field: Field): Result<Fields, FieldError> {
  const { type, parent, children = [] } = field.node;
  if (type !== "object") return Err(FieldError.Invalid({ field, expected: "an object" }));
  const members = new Map<string, Field>();
  for (const { children: [key, value] = [] } of children) {
    const label = parent ? `${field.label}.${key.value}` : key.value;
    members.set(key.value, fieldOf(value, label, field.locate));
  }
  return Ok(members);
}

function fieldOf(node: Node, label: string, locate: Locate): Field {
  const shown = node.children ? `an ${node.type}` : JSON.stringify(node.value);
  return { label, shown, at: locate(node.offset), node, locate };
}

/** `CommaExpected` becomes "comma expected". */
function inWords(code: ParseError["error"]): string {
  return printParseErrorCode(code)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
}
