// Proves a claim about a Result by trying it in every state that the Result can be in.
//
// A state starts as one member of the type, with nothing else known. When a claim needs to know more,
// such as whether `status` is 404 or 500, it starts again once for each answer.
import type ts from "typescript";
import { possibleTypesOf } from "../queries/result-types.js";
import type { TypedFile } from "../setup/typed-file.js";

/** Thrown at code that may have an effect, or that is not understood. The claim then fails. */
export class Unproven extends Error {}

class Question extends Error {
  constructor(
    readonly topic: string,
    readonly answers: readonly string[],
  ) {
    super();
  }
}

export class State {
  constructor(
    readonly member: ts.Type,
    readonly known: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** Which of `answers` holds for `topic`. */
  ask(topic: string, answers: readonly string[]): string {
    const answer = answers.length === 1 ? answers[0] : this.known.get(topic);
    if (answer === undefined) throw new Question(topic, answers);
    return answer;
  }

  is(topic: string): boolean {
    return this.ask(topic, ["true", "false"]) === "true";
  }
}

const maxStates = 500;

export function holdsInEveryState(
  file: TypedFile,
  type: ts.Type,
  claim: (state: State) => boolean,
): boolean {
  const states = possibleTypesOf(file, type).map((member) => new State(member));
  for (const state of states) {
    try {
      if (states.length > maxStates || !claim(state)) return false;
    } catch (error) {
      if (error instanceof Unproven) return false;
      if (!(error instanceof Question)) throw error;
      for (const answer of error.answers) {
        states.push(new State(state.member, new Map(state.known).set(error.topic, answer)));
      }
    }
  }
  return true;
}
