/** Seeded, so that every process on every engine makes the same inputs. */
export class Random {
  #state = 0x9e3779b9;

  /** An integer from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return min + Math.floor((this.#state / 2 ** 32) * (max - min + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)]!;
  }

  word(minLength: number, maxLength: number): string {
    const length = this.integer(minLength, maxLength);
    return String.fromCharCode(...Array.from({ length }, () => this.integer(97, 122)));
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.integer(0, left.length - 1), 1));
  }
}
