// Finds the assignments whose value no path through the code reads.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { contains } from "../queries/syntax.js";
import {
  isReassigned,
  isShared,
  readsValue,
  type Reference,
  type Variable,
} from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import { append } from "../../analysis/maps.js";
import type { TypedFile } from "../setup/typed-file.js";

type Segment = TSESLint.CodePathSegment;

export interface DeadStore {
  readonly write: Reference;
  readonly isOverwritten: boolean;
}

/** A read or a write, where it takes effect. */
interface Access {
  readonly reference: Reference;
  readonly isWrite: boolean;
}

/** Liveness, on ESLint's code paths. Add `listeners` to the rule, and call `find` at the end. */
export class DeadStores {
  readonly #variables: Variable[];
  /** By the node on whose exit they take effect. */
  readonly #pending = new Map<TSESTree.Node, Access[]>();
  readonly #accesses = new Map<Segment, Access[]>();
  readonly #segmentsOfWrite = new Map<Reference, Segment[]>();
  /** Where each `catch` and `finally` block starts. */
  readonly #handlers = new Map<TSESTree.Node, Segment[]>();
  /** The current segments of each open function. */
  readonly #stack: Set<Segment>[] = [];

  constructor({ sourceCode }: TypedFile) {
    this.#variables = (sourceCode.scopeManager?.scopes ?? [])
      .flatMap((scope) => scope.variables)
      .filter((variable) => variable.references.some(isStore) && !isShared(variable));
    for (const reference of this.#variables.filter(isReassigned).flatMap((v) => v.references)) {
      if (readsValue(reference)) this.#expect(reference.identifier, reference, false);
      if (isStore(reference)) this.#expect(momentOf(reference), reference, true);
    }
  }

  listeners(): TSESLint.RuleListener {
    if (this.#pending.size === 0) return {};
    const current = () => [...(this.#stack.at(-1) ?? [])];
    const record = (node: TSESTree.Node) => {
      for (const access of this.#pending.get(node) ?? []) {
        if (access.isWrite) this.#segmentsOfWrite.set(access.reference, current());
        for (const segment of current()) append(this.#accesses, segment, access);
      }
    };
    return {
      onCodePathStart: () => void this.#stack.push(new Set()),
      onCodePathEnd: () => void this.#stack.pop(),
      onCodePathSegmentStart: (segment: Segment) => void this.#stack.at(-1)?.add(segment),
      onCodePathSegmentEnd: (segment: Segment) => void this.#stack.at(-1)?.delete(segment),
      "CatchClause, TryStatement > .finalizer": (node: TSESTree.Node) =>
        void this.#handlers.set(node, current()),
      "Identifier:exit": record,
      "JSXIdentifier:exit": record,
      "AssignmentExpression:exit": record,
      "VariableDeclarator:exit": record,
    };
  }

  find(): DeadStore[] {
    return this.#variables.flatMap((variable): DeadStore[] => {
      const reads = variable.references.filter(readsValue);
      if (reads.length > 0 && !isReassigned(variable)) return [];
      // A default in a pattern is a second write to the same identifier.
      const writes = [
        ...new Map(variable.references.filter(isStore).map((w) => [w.identifier, w])).values(),
      ];
      if (reads.length === 0) return writes.map((write) => ({ write, isOverwritten: false }));
      // Nothing says when another function runs.
      const isLocal = ({ from }: Reference) => from.variableScope === variable.scope.variableScope;
      if (!reads.every(isLocal)) return [];
      return writes.filter(isLocal).flatMap((write) => this.#follow(write, variable) ?? []);
    });
  }

  /** Walks forward from `write` until each path reads the variable, writes it, or ends. */
  #follow(write: Reference, variable: Variable): DeadStore | undefined {
    const starts = this.#segmentsOfWrite.get(write) ?? [];
    if (starts.length === 0) return undefined;
    const repeats = runsEveryIteration(write);
    const next = new Set(this.#handlersAround(write));
    let isRead = false;
    let isOverwritten = false;
    let overwritesItself = false;

    const walk = (segment: Segment, from: number) => {
      const access = (this.#accesses.get(segment) ?? [])
        .slice(from)
        .find(({ reference }) => reference.resolved === variable);
      isRead ||= access?.isWrite === false;
      isOverwritten ||= access?.isWrite === true && !access.reference.init;
      overwritesItself ||= repeats && access?.isWrite === true && access.reference === write;
      // The old value is still there if the code before the write throws.
      const onward = access ? this.#handlersAround(access.reference) : segment.nextSegments;
      for (const each of onward) next.add(each);
    };
    for (const segment of starts) {
      const accesses = this.#accesses.get(segment) ?? [];
      walk(segment, accesses.findIndex((each) => each.isWrite && each.reference === write) + 1);
    }
    for (const segment of next) if (!isRead || repeats) walk(segment, 0);
    return isRead && !overwritesItself ? undefined : { write, isOverwritten };
  }

  /** ESLint leads only the first statement that can throw to a handler; any of them can. */
  #handlersAround({ identifier, from }: Reference): Segment[] {
    const segments: Segment[] = [];
    let node: TSESTree.Node = identifier;
    for (; node.parent && node !== from.variableScope.block; node = node.parent) {
      const parent: TSESTree.Node = node.parent;
      if (parent.type !== Syntax.TryStatement || node === parent.finalizer) continue;
      for (const handler of [parent.handler, parent.finalizer]) {
        if (handler && handler !== node) segments.push(...(this.#handlers.get(handler) ?? []));
      }
    }
    return segments;
  }

  #expect(node: TSESTree.Node, reference: Reference, isWrite: boolean): void {
    append(this.#pending, node, { reference, isWrite });
  }
}

/** A write of a value, and not of a parameter's default. */
function isStore(reference: Reference): boolean {
  const declaration = reference.resolved?.defs[0]?.node;
  return (
    !!reference.writeExpr && (!reference.init || declaration?.type === Syntax.VariableDeclarator)
  );
}

/** A write takes effect after its right side has run. */
function momentOf({ identifier }: Reference): TSESTree.Node {
  let node: TSESTree.Node = identifier;
  while (node.parent && node.type !== Syntax.AssignmentExpression) {
    if (node.type === Syntax.VariableDeclarator) return node.init ? node : identifier;
    if (node.type === Syntax.ForOfStatement || node.type === Syntax.ForInStatement) break;
    node = node.parent;
  }
  return node.type === Syntax.AssignmentExpression ? node : identifier;
}

/** `for (…) { r = f(); }`, where `r` outlives the iteration. */
function runsEveryIteration({ identifier, resolved }: Reference): boolean {
  const statement = identifier.parent.parent;
  if (statement?.type !== Syntax.ExpressionStatement) return false;
  const body = statement.parent.type === Syntax.BlockStatement ? statement.parent : statement;
  const declaration = resolved?.identifiers[0];
  return (
    /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(body.parent.type) &&
    !(declaration && contains(body, declaration))
  );
}
