import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Marker } from "../../analysis/syntax/markers.js";
import { Breakpoints } from "./breakpoints.js";
import { EmittedFunctions } from "./emitted-functions.js";
import type { Input, PlacedMarker } from "./input.js";
import { Syntax } from "./syntax.js";
import { Variables } from "./variables.js";

export interface LoweringOptions {
  /** Record in each Err the markers that it passes through. */
  readonly trace?: boolean;
  /** Build no Result where a marker calls a function of the same module. */
  readonly optimize?: boolean;
  /** The folder that traces name files from. */
  readonly root: string;
}

/**
 * A value that cannot change, such as a temporary. Each call makes a new node that reads it,
 * because a node may stand in only one place of a tree.
 */
export type Reference = () => ts.Expression;

/** What a marker has become. The pass of `optimize` rewrites these. */
export interface EarlyReturn {
  readonly marker: Marker;
  /** The `if` that returns the failure, right after the statement that stores the operand, if any. */
  readonly guard: ts.IfStatement;
  readonly result: Reference;
  readonly value: Reference;
}

/** What the lowering knows about the file in hand. */
export class FileState {
  readonly ts: Compiler;
  readonly context: ts.TransformationContext;
  readonly source: ts.SourceFile;
  readonly parentOf: Input["parentOf"];
  readonly options: LoweringOptions;
  readonly variables: Variables;
  readonly syntax: Syntax;
  readonly helpers: EmittedFunctions;
  /** The markers that are still to be lowered, by their call. */
  readonly markers: Map<ts.Node, PlacedMarker>;
  readonly breakpoints: Breakpoints;
  readonly earlyReturns: EarlyReturn[] = [];
  /** Each marker's call and its ancestors, up to the body of its function. */
  readonly nodesWithMarker = new Set<ts.Node>();
  /** The nodes that a `Reference` has made, such as `result.value`, each with its maker. */
  readonly references = new Map<ts.Node, Reference>();
  /** The exception among references: `result.value`, where the Result may be mutable. */
  readonly mutableReferences = new Set<Reference>();
  /** The nodes whose surrounding comments are printed elsewhere. */
  readonly withoutComments = new Set<ts.Node>();

  constructor(
    ts: Compiler,
    context: ts.TransformationContext,
    { parsed, markers, foreignNames, parentOf }: Input,
    options: LoweringOptions,
  ) {
    this.ts = ts;
    this.context = context;
    this.source = parsed;
    this.parentOf = parentOf;
    this.options = options;
    this.variables = new Variables(ts, parsed, foreignNames);
    this.syntax = new Syntax(ts, context.factory, this.variables);
    this.helpers = new EmittedFunctions(ts, context, this.syntax, this.variables);
    this.breakpoints = new Breakpoints(ts, parsed);
    this.markers = new Map(markers.map((marker) => [marker.call, marker]));
    for (const { call, owner } of markers) {
      for (
        let node: ts.Node = call;
        node !== owner && !this.nodesWithMarker.has(node);
        node = parentOf(node)!
      ) {
        this.nodesWithMarker.add(node);
      }
    }
  }

  /** Records that what `create` makes has no effect and never changes, so it needs no temporary. */
  reusable(create: Reference): Reference {
    const reference: Reference = () => {
      const node = create();
      this.references.set(node, reference);
      return node;
    };
    return reference;
  }

  /** The reference that made `node`, unless its value could change. */
  constantReference(node: ts.Node): Reference | undefined {
    const reference = this.references.get(node);
    return reference && !this.mutableReferences.has(reference) ? reference : undefined;
  }

  /** For a node that we built around unlowered parts: records whether it has a marker in it. */
  trackMarkers<T extends ts.Node>(node: T): T {
    if (this.ts.forEachChild(node, (child) => this.#hasMarkerThroughParentheses(child))) {
      this.nodesWithMarker.add(node);
    }
    return node;
  }

  /** The factory puts parentheses around an operand where precedence needs them. */
  #hasMarkerThroughParentheses(node: ts.Node): boolean {
    if (node.pos < 0 && this.ts.isParenthesizedExpression(node)) this.trackMarkers(node);
    return this.nodesWithMarker.has(node);
  }
}
