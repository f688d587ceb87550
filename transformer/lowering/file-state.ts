import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Marker } from "../analysis/markers.js";
import { Syntax } from "./syntax.js";
import { Variables } from "./variables.js";

export interface LoweringOptions {
  /** Record in each Err the markers that it passes through. */
  readonly trace?: boolean;
  /** The folder that traces name files from. */
  readonly root: string;
}

/** Makes a new node for the same unchanging value each time: a node may stand in one place only. */
export type Copy = () => ts.Expression;

/** What the lowering knows about the file in hand. */
export class FileState {
  readonly ts: Compiler;
  readonly context: ts.TransformationContext;
  readonly source: ts.SourceFile;
  readonly options: LoweringOptions;
  readonly variables: Variables;
  readonly make: Syntax;
  /** The markers that are still to be lowered, by their call. */
  readonly markers: Map<ts.Node, Marker>;
  /** The nodes from which a marker returns: from each call up to its function's body. */
  readonly holders = new Set<ts.Node>();
  /** Our own references to values that cannot change, such as `result.value`. */
  readonly copies = new Map<ts.Node, Copy>();
  /** The nodes whose surrounding comments are printed elsewhere. */
  readonly silenced = new Set<ts.Node>();

  constructor(
    ts: Compiler,
    context: ts.TransformationContext,
    source: ts.SourceFile,
    markers: readonly Marker[],
    options: LoweringOptions,
  ) {
    this.ts = ts;
    this.context = context;
    this.source = source;
    this.options = options;
    this.variables = new Variables(ts, source);
    this.make = new Syntax(ts, context.factory, this.variables);
    this.markers = new Map(markers.map((marker) => [marker.call, marker]));
    for (const { call, owner } of markers) {
      for (
        let node: ts.Node = call;
        node !== owner && !this.holders.has(node);
        node = node.parent
      ) {
        this.holders.add(node);
      }
    }
  }

  /** Vouches that what `create` makes always has the same value, and has no effect. */
  copier(create: Copy): Copy {
    const copy: Copy = () => {
      const node = create();
      this.copies.set(node, copy);
      return node;
    };
    return copy;
  }

  /** Readies a node that we built around unlowered parts, so that it can be lowered in turn. */
  derived<T extends ts.Node>(node: T): T {
    if (this.ts.forEachChild(node, (child) => this.#holdsThroughParentheses(child))) {
      this.holders.add(node);
    }
    return node;
  }

  /** The factory puts parentheses around an operand where precedence needs them. */
  #holdsThroughParentheses(node: ts.Node): boolean {
    if (node.pos < 0 && this.ts.isParenthesizedExpression(node)) this.derived(node);
    return this.holders.has(node);
  }
}
