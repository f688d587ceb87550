/**
 * A `try$` that a failure went through.
 *
 * ```ts trace
 * function load(): Result<number, string> {
 *   return Ok(try$(Err("no")));
 * }
 * const entry: TraceEntry | undefined = traceOf(load())[0];
 * entry?.source; // => 'try$(Err("no"))'
 * ```
 */
export interface TraceEntry {
  /** The function that the marker returned from. */
  readonly name: string;
  /** Relative to the project. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The marker's text. */
  readonly source: string;
  /** Counts markers from 1. A step of more than 1 shows where a long trace was cut. */
  readonly depth: number;
}

/** Frames are shared between traces, and never changed. */
export interface Frame extends TraceEntry {
  readonly previous: Frame | undefined;
}

/** An Err or a Panic, as every copy of the package can ask it for its trace. */
export interface Traceable {
  $lastFrame(): Frame | undefined;
}

/** How many frames a cut keeps at each end. A trace never has four times as many. */
const KEPT = 16;

/**
 * Adds a private field to an existing Err or Panic. Equality, JSON and structuredClone cannot
 * see it, and an Err that is not traced has no room set aside for it.
 */
export class Traced extends class {
  // As this returns `target`, the subclass adds its field to that and not to a new object.
  constructor(target: object) {
    return target;
  }
} {
  readonly #last: Frame;

  constructor(failure: object, last: Frame) {
    super(failure);
    this.#last = last;
  }

  static lastFrame(failure: object): Frame | undefined {
    return #last in failure ? failure.#last : undefined;
  }
}

export const withTrace = <T extends object>(target: T, last: Frame | undefined): T => {
  if (last) new Traced(target, last);
  return target;
};

/** At every 32nd frame, a copy of the trace without its middle. Otherwise `last` itself. */
export const shortenIfLong = (last: Frame): Frame =>
  last.depth % (2 * KEPT) ? last : withoutMiddle(last, last.depth - KEPT);

/** The trace without its frames from `KEPT` + 1 to `end`. */
const withoutMiddle = (frame: Frame, end: number): Frame => {
  if (frame.depth <= KEPT) return frame;
  // Only the frame of depth 1 has none before it.
  const previous = withoutMiddle(frame.previous as Frame, end);
  return frame.depth > end ? { ...frame, previous } : previous;
};

/** The frames up to `last`, from where the error began. */
export function framesOf(last: Frame | undefined): Frame[] {
  return last ? [...framesOf(last.previous), last] : [];
}

/**
 * What a failed unwrap adds to its message: an empty line, a heading, and a line for each frame.
 * No line starts with "at", which tools would take for a stack's.
 */
export const traceText = (last: Frame | undefined): string => {
  if (!last) return "";
  const { name, file, line, column, source, depth, previous } = last;
  const cut = depth - (previous?.depth ?? 0) - 1;
  const before = traceText(previous) || "\n\nError return trace:";
  return `${before}${cut ? `\n    ... ${cut} more` : ""}\n    ${file}:${line}:${column} in ${name}: ${source.replace(/\s+/g, " ")}`;
};
