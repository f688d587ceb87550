/** A marker that a failure went through. Frames are shared between traces, and never changed. */
export interface Frame {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly source: string;
  /** How many markers the failure has gone through, this one included. */
  readonly depth: number;
  readonly previous: Frame | undefined;
}

class Adopt {
  constructor(target: object) {
    return target;
  }
}

/**
 * Adds a private field to an existing Err. Equality, JSON and structuredClone cannot see it, and
 * an Err that is not traced has no room set aside for it.
 */
export class Traced extends Adopt {
  readonly #last: Frame;

  constructor(failure: object, last: Frame) {
    super(failure);
    this.#last = last;
  }

  static lastFrame(failure: object): Frame | undefined {
    return #last in failure ? failure.#last : undefined;
  }
}
