// Finds the assignments whose value no path through the code reads.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { boundNames } from "../../syntax/scopes.js";
import {
  functionAround,
  isAssigned,
  isAssignment,
  isVariableName,
  withParentheses,
} from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { codeOf, encloses, isPrimitive, nodesIn } from "../queries/syntax.js";
import {
  hasRead,
  isRead,
  isShared,
  storeAt,
  usesOf,
  variableAt,
  type Store,
} from "../queries/variables.js";
import { writesIn, type Point } from "./control-flow.js";

export interface DeadStore extends Store {
  readonly isOverwritten: boolean;
}

export function deadStores(file: CheckedFile): DeadStore[] {
  const { ts, sourceFile } = file;
  const variables = new Set<ts.Identifier | undefined>();
  const reassigned = new Set<ts.Identifier | undefined>();
  for (const node of codeOf(ts, sourceFile)) {
    if (ts.isVariableDeclaration(node)) {
      if (node.initializer && isPrimitive(ts, node.initializer)) continue;
      const isScoped = node.parent.flags & ts.NodeFlags.BlockScoped;
      for (const name of boundNames(ts, node.name)) {
        const variable = isScoped ? name : variableAt(ts, name);
        // A second `var` of one name assigns to the first.
        (variable === name ? variables : reassigned).add(variable);
      }
    } else {
      for (const name of assignedBy(ts, node)) reassigned.add(variableAt(ts, name));
    }
  }
  return [...new Set([...variables, ...reassigned])].flatMap((variable) => {
    if (!variable || (!reassigned.has(variable) && hasRead(ts, variable))) return [];
    return isShared(file, variable) ? [] : deadStoresOf(ts, variable);
  });
}

/** The variables to which an assignment or a loop gives what may be an object. */
function assignedBy(ts: Compiler, node: ts.Node): ts.Node[] {
  let target: ts.Node | undefined;
  if (ts.isForOfStatement(node)) target = node.initializer;
  else if (ts.isBinaryExpression(node) && isAssignment(ts, node) && !isPrimitive(ts, node)) {
    target = node.left;
  }
  if (!target || ts.isPropertyAccessExpression(target)) return [];
  return nodesIn(ts, target).filter(
    (each) => ts.isIdentifier(each) && isVariableName(ts, each) && isAssigned(ts, each),
  );
}

function deadStoresOf(ts: Compiler, variable: ts.Identifier): DeadStore[] {
  const uses = usesOf(ts, variable);
  const stores = uses
    .flatMap((use) => storeAt(ts, use) ?? [])
    .filter(({ value }) => !value || !isPrimitive(ts, value));
  const reads = uses.filter((use) => isRead(ts, use));
  if (reads.length === 0) return stores.map((store) => ({ ...store, isOverwritten: false }));

  // Nothing says when another function runs.
  const owner = functionAround(ts, variable);
  const isLocal = (use: ts.Node): boolean => functionAround(ts, use) === owner;
  if (stores.length === 0 || !reads.every(isLocal)) return [];
  const body = (owner && "body" in owner && (owner.body as ts.Node)) || variable.getSourceFile();
  const writes = writesIn(ts, body, uses.filter(isLocal));
  return stores.flatMap((store) => {
    const write = writes.get(store.name);
    return (write && follow(ts, store, write, variable)) ?? [];
  });
}

/** Walks forward from `write` until each path reads the variable, writes it, or ends. */
function follow(
  ts: Compiler,
  store: Store,
  write: Point,
  variable: ts.Identifier,
): DeadStore | undefined {
  const points = new Set(write.next);
  const reached: Point[] = [];
  for (const point of points) {
    if (point.use) reached.push(point);
    else for (const next of point.next) points.add(next);
  }
  const overwritesItself = reached.includes(write) && runsEveryIteration(ts, store, variable);
  if (reached.some(({ isWrite }) => !isWrite) && !overwritesItself) return undefined;
  return {
    ...store,
    isOverwritten: reached.some(({ use, isWrite }) => isWrite && use !== variable),
  };
}

/** `for (…) { r = f(); }`, where `r` outlives the iteration. */
function runsEveryIteration(ts: Compiler, { by, value }: Store, variable: ts.Identifier): boolean {
  const statement = withParentheses(ts, by).parent;
  if (!value || !ts.isExpressionStatement(statement)) return false;
  const body = ts.isBlock(statement.parent) ? statement.parent : statement;
  return ts.isIterationStatement(body.parent, false) && !encloses(body, variable);
}
