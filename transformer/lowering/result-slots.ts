// V8 gives each local of an async function a slot on the heap, so there the markers of different
// statements share their temporaries.
import type ts from "typescript";
import { makeLet } from "../../analysis/compiler/parsed-file.js";
import type { Block } from "./block.js";
import { detachComments } from "./comments.js";
import type { Reference } from "./file-state.js";

interface Slot {
  readonly reference: Reference;
  readonly declaration: ts.VariableDeclarationList;
  /** The list that it goes back to: that of the block which declares it, where it is in scope. */
  readonly freeSlots: Slot[];
}

export class ResultSlots {
  readonly #isShared: boolean;
  readonly #freeSlots = new Map<Block, Slot[]>();
  readonly #busy: Slot[] = [];

  constructor(isShared: boolean) {
    this.#isShared = isShared;
  }

  /** Adds `const result = value`, or `result = value` if an earlier statement is done with one. */
  store(value: ts.Expression, block: Block): Reference {
    if (!this.#isShared) return block.constant("result", value);
    const mayReuse = !block.file.breakpoints.needsDeclaration(block.statements);
    const slot = (mayReuse && this.#reuse(value, block)) || this.#declare(value, block);
    this.#busy.push(slot);
    return slot.reference;
  }

  /** Lowers a statement. No expression outlives its statement, so its slots are then free. */
  duringStatement(lower: () => void): void {
    const before = this.#busy.length;
    lower();
    for (const slot of this.#busy.splice(before).reverse()) slot.freeSlots.push(slot);
  }

  #reuse(value: ts.Expression, block: Block): Slot | undefined {
    for (let scope: Block | undefined = block; scope; scope = scope.parent) {
      const slot = this.#freeSlots.get(scope)?.pop();
      if (!slot) continue;
      makeLet(block.ts, slot.declaration);
      block.assign(slot.reference, detachComments(value, block));
      return slot;
    }
    return undefined;
  }

  #declare(value: ts.Expression, block: Block): Slot {
    const reference = block.constant("result", value);
    // `constant` has just added it.
    const { declarationList } = block.statements.at(-1) as ts.VariableStatement;
    const freeSlots = this.#freeSlots.get(block) ?? [];
    this.#freeSlots.set(block, freeSlots);
    return { reference, declaration: declarationList, freeSlots };
  }
}
