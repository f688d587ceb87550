// The harness and a worker exchange these as lines of JSON.

/** Runs operations for at least this long. Answered by a Slice. */
export interface RunCommand {
  command: "run";
  milliseconds: number;
}

export interface Slice {
  operations: number;
  wallNanoseconds: number;
  cpuNanoseconds: number;
}

/** Answered by the bytes allocated per operation, or null where the engine cannot tell. */
export interface WeighCommand {
  command: "weigh";
}

/** Runs each input once. Answered by an Answers. */
export interface AnswerCommand {
  command: "answer";
}

export interface Answers {
  /** A hash of every value and every error, in order. */
  digest: string;
  failurePercent: number;
}

export type Command = RunCommand | WeighCommand | AnswerCommand;
