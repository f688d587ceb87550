// V8 gives each local of an async function a slot on the heap, so there the markers of different
// statements share their temporaries.
import type ts from "typescript";
import { makeLet } from "../compiler/parsed-file.js";
import type { Block } from "./block.js";
import { silence } from "./comments.js";
import type { Copy } from "./file-state.js";

interface Slot {
  readonly copy: Copy;
  readonly declaration: ts.VariableDeclarationList;
  /** Where it is declared, and so where it is in scope. */
  readonly spares: Slot[];
}

export class ResultSlots {
  readonly #isShared: boolean;
  readonly #spares = new Map<Block, Slot[]>();
  readonly #busy: Slot[] = [];

  constructor(isShared: boolean) {
    this.#isShared = isShared;
  }

  /** Adds `const result = value`, or `result = value` if an earlier statement is done with one. */
  hold(value: ts.Expression, block: Block): Copy {
    if (!this.#isShared) return block.constant("result", value);
    const slot = this.#reuse(value, block) ?? this.#declare(value, block);
    this.#busy.push(slot);
    return slot.copy;
  }

  /** Lowers a statement. No expression outlives its statement, so its slots are then free. */
  during(lower: () => void): void {
    const before = this.#busy.length;
    lower();
    for (const slot of this.#busy.splice(before).reverse()) slot.spares.push(slot);
  }

  #reuse(value: ts.Expression, block: Block): Slot | undefined {
    for (let scope: Block | undefined = block; scope; scope = scope.parent) {
      const slot = this.#spares.get(scope)?.pop();
      if (!slot) continue;
      makeLet(block.ts, slot.declaration);
      block.assign(slot.copy, silence(value, block));
      return slot;
    }
    return undefined;
  }

  #declare(value: ts.Expression, block: Block): Slot {
    const copy = block.constant("result", value);
    // `constant` has just added it.
    const { declarationList } = block.statements.at(-1) as ts.VariableStatement;
    const spares = this.#spares.get(block) ?? [];
    this.#spares.set(block, spares);
    return { copy, declaration: declarationList, spares };
  }
}
