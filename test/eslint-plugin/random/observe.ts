// What can be seen of each program in a file: its errors, its types, its comments and its runs.
import * as neverthrow from "neverthrow";
import ts from "typescript";
import { analyse } from "../../../analysis/syntax/markers.js";
import { checkMarkers } from "../../../analysis/types/check.js";
import * as runtime from "../../../runtime/index.js";
import { transformSource } from "../../../transformer/index.js";
import { createWorld } from "../../transformer/lowering/random/world.js";

/** A type by its structure, so that neither an alias nor the order of a union counts. */
function typeText(checker, type, depth = 0) {
  const inner = (each) => typeText(checker, each, depth + 1);
  if (depth > 6) return "…";
  if (type.isUnion()) {
    // `object | never[]` is `object`.
    const isBelow = (a, b) => checker.isTypeAssignableTo(a, b) && !checker.isTypeAssignableTo(b, a);
    const widest = type.types.filter((each) => !type.types.some((other) => isBelow(each, other)));
    const members = new Set(widest.map(inner));
    return members.size > 1 ? `(${[...members].sort().join(" | ")})` : [...members][0];
  }
  if (type.isIntersection()) return type.types.map(inner).sort().join(" & ");
  if (type.objectFlags & ts.ObjectFlags.Reference) {
    const parameters = checker
      .getTypeArguments(type)
      .slice(0, type.target.typeParameters?.length ?? 0);
    return `${type.symbol?.name ?? "tuple"}<${parameters.map(inner)}>`;
  }
  if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
  const fields = type
    .getProperties()
    .map((it) => `${it.name}: ${inner(checker.getTypeOfSymbol(it))}`);
  return `{${fields.sort()}${type.getCallSignatures().map((it) => inner(it.getReturnType()))}}`;
}

/** The return type of a function, and the type of all that it logs. */
function typesIn(checker, declaration) {
  const types = [];
  (function visit(node) {
    if (ts.isCallExpression(node) && node.expression.getText() === "log") {
      types.push(node.arguments.map((each) => typeText(checker, checker.getTypeAtLocation(each))));
    }
    ts.forEachChild(node, visit);
  })(declaration);
  const returned = checker.getSignatureFromDeclaration(declaration).getReturnType();
  // A converter may move above the other branch of its guard.
  return [typeText(checker, returned), ...types.map(String).sort()];
}

/** By the name of each program. An error outside all programs counts for each. */
export function describePrograms(program, file) {
  const checker = program.getTypeChecker();
  const errors = [
    ...[...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) => [start, ts.flattenDiagnosticMessageText(messageText, " ")],
    ),
    ...[...analyse(ts, file).problems, ...checkMarkers(ts, checker, file)].map(
      ({ node, message }) => [node.getStart(), message],
    ),
  ];
  const programs = file.statements.filter((each) => /^run\d+$/.test(each.name?.text));
  const isIn = (node, at) => node.pos <= at && at < node.end;
  return new Map(
    programs.map((node) => [
      node.name.text,
      {
        text: node.getText(),
        errors: errors.filter(([at]) => isIn(node, at) || at < programs[0].pos).map(([, it]) => it),
        types: typesIn(checker, node),
        comments: (node.getText().match(/Note \d+/g) ?? []).sort(),
      },
    ]),
  );
}

/** A value with its class, and without the fields that are undefined. */
function valueText(value) {
  if (Array.isArray(value)) return `[${value.map(valueText)}]`;
  if (typeof value === "function") return "function";
  if (Object(value) !== value) return `${typeof value} ${value}`;
  const fields = Object.entries(value).filter(([, each]) => each !== undefined);
  return `${value.constructor.name} {${fields.map(([key, each]) => `${key}: ${valueText(each)}`).sort()}}`;
}

/** Gives a function that runs one program of the file, and gives all that happened. */
export function compile(text) {
  const lowered = transformSource(text, "program.ts").code;
  const options = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const code = ts.transpile(lowered, options);
  const load = new Function("exports", "require", "log", "flip", "fails", code);
  return async (name, seed, failureRate) => {
    const [world, coin] = [createWorld(seed, failureRate), createWorld(seed * 31 + 7, 0.5)];
    let count = 0;
    const log = (...values) => (world.log(valueText(values)), count++);
    const exports = {};
    const require = (module) => (module === "neverthrow" ? neverthrow : runtime);
    load(
      exports,
      require,
      log,
      () => coin.r().ok,
      () => !world.r().ok,
    );
    try {
      const takesAnything = text.includes(`${name}<T>`);
      const returned = exports[name](takesAnything && seed % 2 ? Promise.resolve(1) : 1);
      log("result", returned?.constructor.name, await returned);
    } catch (error) {
      log("threw", String(error));
    }
    return world.finish();
  };
}
