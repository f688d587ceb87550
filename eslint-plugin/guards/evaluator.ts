// Runs the small functions of a home-made Result on symbols, to see what they give.
//
//   const fail = (error) => ({ ok: false, error, status: 500 });
//   fail(r.error)   gives   { ok: "false", error: "?r.error", status: "500" }
//
// It knows only code with no effects, and throws Unproven at any other.
import type ts from "typescript";
import { unwrapped } from "../../analysis/syntax/tree.js";
import type { TypedFile } from "../setup/typed-file.js";
import { baseOf, codeNamedBy, codeOf, isPath, type Code } from "./callees.js";
import { Unproven, type State } from "./states.js";

/** A constant as source text, an unknown value as a name that starts with "?", or a new object. */
export type Value = string | Built;

export interface Built {
  readonly class: ts.Node | undefined;
  readonly fields: Map<string, Value>;
}

/** The Result that the guard tests. */
export const RESULT = "?r";
/** The error that the guard makes, and a callback that gives it. */
export const NEW_ERROR = "?e";
export const CONVERTER = "?convert";

/** The variables of one call, and any nodes whose value is given. */
interface Frame {
  readonly values: Map<ts.Symbol | ts.Node | undefined, Value>;
  readonly self: Value;
  readonly runSuper?: (args: Value[]) => void;
}

/** Far more than `fail` → `Result.err` → `new Err` → `super` needs, and it ends a recursion. */
const maxCalls = 40;

export class Evaluator {
  #calls = 0;

  /** `assume` says what a function gives whose code cannot be seen, if its name and type tell. */
  constructor(
    readonly file: TypedFile,
    readonly state: State,
    readonly assume: (callee: ts.Symbol, args: readonly Value[]) => Value | undefined,
  ) {}

  /** The value of `node`, where its part `given` has `value`. A promise counts as what it holds. */
  evaluate(node: ts.Expression, given: ts.Node, value: Value): Value {
    return this.#value(node, { values: new Map([[given, value]]), self: "?this" }, true);
  }

  propertyNamed(name: string): ts.Symbol | undefined {
    // `getProperty` cannot look up a `#private` name.
    return this.state.member.getProperties().find((each) => each.name === name);
  }

  /** `r.name` */
  read(name: string): Value {
    const { ts, checker } = this.file;
    const property = this.propertyNamed(name);
    if (!property) return "undefined";
    const code = codeOf(this.file, property);
    if (code && ts.isGetAccessor(code)) return this.#call(code, RESULT, []);
    if (code) return functionValue(code);
    const constants = this.#constantsOf(checker.getTypeOfSymbol(property));
    const term = `${RESULT}.${name}`;
    return constants ? this.state.ask(term, constants) : term;
  }

  /** `r.name(...args)` */
  callMethod(name: string, args: Value[] = []): Value {
    const method = this.propertyNamed(name);
    if (!method) throw new Unproven();
    const code = codeOf(this.file, method);
    return code ? this.#call(code, RESULT, args) : this.#assumed(method, args);
  }

  isTruthy(value: Value): boolean {
    if (typeof value !== "string") return true;
    if (isUnknown(value)) return this.state.is(`!!${value}`);
    return !["false", "null", "undefined", "0", '""'].includes(value);
  }

  #assumed(callee: ts.Symbol | undefined, args: Value[]): Value {
    const value = callee && this.assume(callee, args);
    if (value === undefined) throw new Unproven();
    return value;
  }

  /** Every value of `type`, if it is a union of constants. `never` is a field that is not there. */
  #constantsOf(type: ts.Type): string[] | undefined {
    const { BooleanLiteral, Never, Null, Undefined } = this.file.ts.TypeFlags;
    const all = (type.isUnion() ? type.types : [type]).map((each) => {
      if (each.isStringLiteral() || each.isNumberLiteral()) return JSON.stringify(each.value);
      if (each.flags & (Never | Undefined)) return "undefined";
      return each.flags & (BooleanLiteral | Null) ? this.file.checker.typeToString(each) : "";
    });
    return all.includes("") ? undefined : all;
  }

  #value(outer: ts.Expression, frame: Frame, mayBeAsync = false): Value {
    const { ts, checker } = this.file;
    const node = unwrapped(ts, outer);
    const given = frame.values.get(outer) ?? frame.values.get(node);
    if (given) return given;
    const value = (part: ts.Expression): Value => this.#value(part, frame);

    if (node.kind === ts.SyntaxKind.ThisKeyword) return frame.self;
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return functionValue(node);
    if (ts.isObjectLiteralExpression(node)) return this.#object(node, frame);
    if (ts.isCallOrNewExpression(node)) return this.#callAt(node, frame, mayBeAsync);
    if (ts.isBinaryExpression(node)) return this.#binary(node, frame);
    if (ts.isConditionalExpression(node)) {
      return value(this.isTruthy(value(node.condition)) ? node.whenTrue : node.whenFalse);
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      return String(!this.isTruthy(value(node.operand)));
    }
    if (ts.isPropertyAccessExpression(node)) {
      const object = this.#local(node.expression, frame);
      if (object === RESULT) return this.read(node.name.text);
      if (object) throw new Unproven();
    }
    const local = this.#local(node, frame);
    if (local) return local;
    // What is left must be a literal, or the name of a constant.
    const isInert = isPath(this.file, node) || node.getChildCount() === 0;
    const [only, other] = (isInert && this.#constantsOf(checker.getTypeAtLocation(node))) || [];
    if (!only || other) throw new Unproven();
    return only;
  }

  /** The value of `this`, of a variable of this call, or of a given node. */
  #local(outer: ts.Expression, frame: Frame): Value | undefined {
    const { ts, checker } = this.file;
    const node = unwrapped(ts, outer);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return frame.self;
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    return frame.values.get(node) ?? frame.values.get(symbol?.valueDeclaration ?? node);
  }

  #object({ properties }: ts.ObjectLiteralExpression, frame: Frame): Built {
    const { ts, checker } = this.file;
    const fields = new Map<string, Value>();
    for (const property of properties) {
      let value: Value | undefined;
      if (ts.isPropertyAssignment(property)) value = this.#value(property.initializer, frame);
      if (ts.isShorthandPropertyAssignment(property)) {
        const variable = checker.getShorthandAssignmentValueSymbol(property)?.valueDeclaration;
        value = frame.values.get(variable) ?? this.#value(property.name, frame);
      }
      if (!value) throw new Unproven();
      fields.set(this.#nameOf(property), value);
    }
    return { class: undefined, fields };
  }

  #nameOf({ name }: ts.NamedDeclaration): string {
    if (!name || !("text" in name) || name.text === "__proto__") throw new Unproven();
    return name.text;
  }

  #binary({ left, operatorToken, right }: ts.BinaryExpression, frame: Frame): Value {
    const operator = operatorToken.getText();
    const first = this.#value(left, frame);
    if (operator === "&&" || operator === "||") {
      return this.isTruthy(first) === (operator === "||") ? first : this.#value(right, frame);
    }
    if (operator === "instanceof" && first === RESULT) return String(this.#isInstanceOf(right));
    if (!/^[!=]==?$/.test(operator)) throw new Unproven();
    const second = this.#value(right, frame);
    const isLoose = operator.length === 2;
    if (isLoose && second !== "null" && second !== "undefined") throw new Unproven();
    const isEqual = (isLoose ? ["null", "undefined"] : [second]).some((each) =>
      this.#isEqual(first, each),
    );
    return String(isEqual === operator.startsWith("="));
  }

  #isEqual(a: Value, b: Value): boolean {
    if (typeof a !== "string" || typeof b !== "string") return a === b;
    return isUnknown(a) || isUnknown(b) ? this.state.is([a, b].sort().join(" === ")) : a === b;
  }

  #isInstanceOf(name: ts.Expression): boolean {
    const { ts } = this.file;
    const [wanted, symbol] = [codeNamedBy(this.file, name), this.state.member.getSymbol()];
    const own = symbol && codeOf(this.file, symbol);
    if (!wanted || !own || !ts.isClassDeclaration(own)) throw new Unproven();
    const ancestry = (start: Code): Set<Code> => {
      const classes = new Set([start]);
      for (const each of classes) {
        const base = ts.isClassDeclaration(each) && baseOf(this.file, each);
        if (base) classes.add(base);
      }
      return classes;
    };
    if (ancestry(own).has(wanted)) return true;
    return ancestry(wanted).has(own) && this.state.is(`instanceof ${functionValue(wanted)}`);
  }

  #callAt(node: ts.CallExpression | ts.NewExpression, frame: Frame, mayBeAsync: boolean): Value {
    const { ts, checker } = this.file;
    const callee = unwrapped(ts, node.expression);
    const args = (node.arguments ?? []).map((each) => this.#value(each, frame));
    if (callee.kind === ts.SyntaxKind.SuperKeyword && frame.runSuper) {
      frame.runSuper(args);
      return frame.self;
    }
    if (callee.getText() === "Object.freeze" && args[0]) return args[0];
    if (this.#local(callee, frame) === CONVERTER) return NEW_ERROR;
    if (ts.isPropertyAccessExpression(callee) && this.#local(callee.expression, frame) === RESULT) {
      return this.callMethod(callee.name.text, args);
    }
    const code = codeNamedBy(this.file, callee);
    if (!code) return this.#assumed(checker.getSymbolAtLocation(callee), args);
    if (!ts.isNewExpression(node)) return this.#call(code, "?this", args, mayBeAsync);
    const built: Built = { class: code, fields: new Map() };
    this.#construct(code, built, args);
    return built;
  }

  #call(code: Code, self: Value, args: Value[], mayBeAsync = false): Value {
    const { ts } = this.file;
    const isAsync = ts.getCombinedModifierFlags(code) & ts.ModifierFlags.Async;
    if (ts.isClassDeclaration(code) || !code.body || code.asteriskToken) throw new Unproven();
    if (isAsync && !mayBeAsync) throw new Unproven();
    const frame = this.#enter(code.parameters, args, { values: new Map(), self });
    if (!ts.isBlock(code.body)) return this.#value(code.body, frame);
    return this.#run(code.body, frame) ?? "undefined";
  }

  #enter(parameters: readonly ts.ParameterDeclaration[], args: Value[], frame: Frame): Frame {
    if (++this.#calls > maxCalls) throw new Unproven();
    const real = parameters.filter((each) => this.#nameOf(each) !== "this");
    for (const [index, parameter] of real.entries()) {
      if (parameter.dotDotDotToken) throw new Unproven();
      const [given = "undefined", { initializer }] = [args[index], parameter];
      const isDefault = initializer && this.#isEqual(given, "undefined");
      frame.values.set(parameter, isDefault ? this.#value(initializer, frame) : given);
    }
    return frame;
  }

  #construct(code: Code, built: Built, args: Value[]): void {
    const { ts } = this.file;
    const base = ts.isClassDeclaration(code) ? baseOf(this.file, code) : undefined;
    if (base === undefined || !ts.isClassDeclaration(code)) throw new Unproven();
    const own = code.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
    const runSuper = (superArgs: Value[]): void => {
      if (base) this.#construct(base, built, superArgs);
      for (const field of code.members.filter(ts.isPropertyDeclaration)) {
        const isStatic = ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Static;
        if (isStatic || !field.initializer) continue;
        built.fields.set(this.#nameOf(field), this.#value(field.initializer, frame));
      }
      for (const each of own?.parameters ?? []) {
        const isField = ts.isParameterPropertyDeclaration(each, each.parent);
        if (isField) built.fields.set(this.#nameOf(each), frame.values.get(each)!);
      }
    };
    const frame = this.#enter(own?.parameters ?? [], args, {
      values: new Map(),
      self: built,
      runSuper,
    });
    if (!base || !own) runSuper(args);
    if (own?.body && this.#run(own.body, frame)) throw new Unproven();
  }

  /** What `statement` returns, if it does. */
  #run(statement: ts.Statement, frame: Frame): Value | undefined {
    const { ts } = this.file;
    if (ts.isBlock(statement)) {
      for (const each of statement.statements) {
        const returned = this.#run(each, frame);
        if (returned) return returned;
      }
    } else if (ts.isReturnStatement(statement)) {
      return statement.expression ? this.#value(statement.expression, frame) : "undefined";
    } else if (ts.isIfStatement(statement)) {
      const isTrue = this.isTruthy(this.#value(statement.expression, frame));
      const branch = isTrue ? statement.thenStatement : statement.elseStatement;
      return branch && this.#run(branch, frame);
    } else if (ts.isVariableStatement(statement)) {
      for (const each of statement.declarationList.declarations) {
        if (!each.initializer || !ts.isIdentifier(each.name)) throw new Unproven();
        frame.values.set(each, this.#value(each.initializer, frame));
      }
    } else if (ts.isExpressionStatement(statement)) {
      this.#store(statement.expression, frame);
    } else {
      throw new Unproven();
    }
    return undefined;
  }

  /** `this.name = value` in a constructor, or else an expression with no effect. */
  #store(node: ts.Expression, frame: Frame): void {
    const { ts, checker } = this.file;
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) {
      return void this.#value(node, frame);
    }
    const { left, right } = node;
    if (!ts.isPropertyAccessExpression(left)) throw new Unproven();
    const object = this.#local(left.expression, frame);
    const isSetter = (checker.getSymbolAtLocation(left)?.flags ?? 0) & ts.SymbolFlags.SetAccessor;
    if (typeof object !== "object" || isSetter) throw new Unproven();
    object.fields.set(left.name.text, this.#value(right, frame));
  }
}

function isUnknown(value: string): boolean {
  return value.startsWith("?");
}

function functionValue(code: ts.Node): string {
  return `?function at ${code.getSourceFile().fileName}:${code.pos}`;
}
