// Writes the Results and Options of a return type.
import type ts from "typescript";
import type { Errors, FullReturn } from "../types/full-return.js";
import { queriesOf } from "../types/queries.js";
import { isAsync, isGenerator } from "../types/returns.js";
import { flagOf, heldBy, shapeOf } from "../types/shapes.js";
import { CannotWrite } from "./edits.js";
import {
  admits,
  errorOfGeneric,
  genericOf,
  isParameter,
  optionGenerics,
  resultGenerics,
  type Generic,
} from "./generics.js";
import type { Names } from "./names.js";
import { aliasesInScope } from "./symbols.js";
import { typeText } from "./type-text.js";
import { errorsText, distinctMembers, unionText } from "./union-text.js";

type ResultReturn = NonNullable<FullReturn<ts.Type>["result"]>;

/** The annotation of a function that returns `returns`, or yields it. Throws CannotWrite. */
export function returnTypeText(
  names: Names,
  owner: ts.SignatureDeclaration,
  { result, option, others }: FullReturn<ts.Type>,
): string {
  const parts = [
    result && resultText(names, owner, result),
    option && firstWritable(names, optionGenerics(names.file), owner, { ...option, ...noErrors }),
    others.length > 0 && unionText(names, others, owner),
  ];
  const text = parts.filter(Boolean).join(" | ");
  const async = isAsync(names.file.ts, owner);
  const generator = async ? "AsyncGenerator" : "Generator";
  const wrapper = isGenerator(owner) ? generator : async && "Promise";
  return wrapper ? `${names.nameOfGlobal(wrapper, owner)}<${text}>` : text;
}

const noErrors: Errors<ts.Type> = { errors: [], errorsOf: [], members: [] };

/** The union of some errors. Throws CannotWrite. */
export function errorUnionText(
  names: Names,
  place: ts.Node,
  { errors, errorsOf, members }: Errors<ts.Type>,
): string {
  const { file } = names;
  const { Any, Unknown } = file.ts.TypeFlags;
  const vague = errors.find(({ flags }) => flags & (Any | Unknown));
  if (vague) throw vagueError(typeText(names, vague, place));
  const types = queriesOf(file.ts, file.checker);
  const sources = members.flatMap((member) => heldBy(types, member, "error"));
  const known = errorsText(names, errors, sources, place);
  if (errorsOf.length === 0) return known;

  const [errorOf] = resultGenerics(file, members).map((each) => errorOfGeneric(file, each));
  if (!errorOf) throw vagueError("unknown");
  const name = names.nameOf(errorOf.symbol, place);
  const generic = errorsOf.map((result) => `${name}<${typeText(names, result, place)}>`);
  return [...(errors.length > 0 ? [known] : []), ...generic].join(" | ");
}

/** In an error type, `any` or `unknown` would swallow all the others. */
export function vagueError(type: string): CannotWrite {
  return new CannotWrite(
    `One of its errors has the type ${type}. Give that one a type, or convert it: try$(result, (error) => …).`,
  );
}

/** A Result of the library that `result` comes from. Throws CannotWrite. */
function resultText(names: Names, place: ts.Node, result: ResultReturn): string {
  const { file } = names;
  const generics = resultGenerics(file, result.members);
  if (generics.length > 0) return firstWritable(names, generics, place, result);

  const types = queriesOf(file.ts, file.checker);
  if (!result.members.every((member) => shapeOf(types, member)?.library.isPlain)) {
    throw new CannotWrite(
      "Its Result has no name. Declare one: type Result<T, E> = Ok<T> | Err<E>.",
    );
  }
  const flag = result.members.map((member) => flagOf(types, member)).find(Boolean) ?? "ok";
  const failure = `{ ${flag}: false; error: ${errorUnionText(names, place, result)} }`;
  if (result.values.length === 0) return failure;
  return `{ ${flag}: true; ${result.valueField ?? "value"}: ${unionText(names, result.values, place)} } | ${failure}`;
}

/**
 * Of the ways to write a Result or an Option, the first that works: an alias in scope that fixes
 * just these errors, a name in scope, and last a name that has to be imported.
 */
function firstWritable(
  names: Names,
  generics: readonly Generic[],
  place: ts.Node,
  contents: ResultReturn,
): string {
  const { file } = names;
  const aliases = aliasesInScope(file, place)
    .filter((symbol) => symbol.declarations?.find(file.ts.isTypeAliasDeclaration)?.typeParameters)
    .map((symbol) => genericOf(file, symbol))
    .filter((alias) => generics.some((generic) => hasSameSides(alias, generic)));
  const candidates = [
    ...aliases.filter(({ parameters }) => parameters.length === 1),
    ...generics.filter(({ symbol }) => names.nameInScope(symbol, place) !== undefined),
    ...aliases,
    ...generics,
  ];
  let refusal: CannotWrite | undefined;
  for (const generic of candidates.filter((each) => holdsExactly(names, each, contents))) {
    const text = names.attempt(() => {
      const name = names.nameOf(generic.symbol, place);
      const typeArguments = generic.parameters.map((parameter) =>
        parameter === generic.values[0]
          ? unionText(names, contents.values, place)
          : errorUnionText(names, place, contents),
      );
      return `${name}<${typeArguments.join(", ")}>`;
    });
    if (typeof text === "string") return text;
    refusal = text;
  }
  throw refusal ?? new CannotWrite("Its Result type does not admit these errors. Convert them.");
}

function hasSameSides(a: Generic, b: Generic): boolean {
  const isIn = (side: ts.Type): boolean =>
    b.sides.some((other) => other.getSymbol() === side.getSymbol());
  return a.sides.length === b.sides.length && a.sides.every(isIn);
}

function holdsExactly({ file }: Names, generic: Generic, contents: ResultReturn): boolean {
  const { parameters, values, errors } = generic;
  if (!isParameter(generic, values) || !admits(file, values[0]!, contents.values)) return false;
  if (parameters.length === 2) {
    const isFree = isParameter(generic, errors) && errors[0] !== values[0];
    return isFree && admits(file, errors[0]!, contents.errors);
  }
  const wanted = distinctMembers(file, contents.errors);
  return (
    parameters.length === 1 &&
    contents.errorsOf.length === 0 &&
    wanted.length === errors.length &&
    wanted.every((error) => errors.includes(error))
  );
}
