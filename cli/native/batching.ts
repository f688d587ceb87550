// A round trip to TypeScript 7 costs far more than most answers do. So the questions of many pieces
// of work go in one request, though each piece is written as if it had its answers at once:
//
//   1. Run each piece until it asks what is not known. Note the question, and stop the piece.
//   2. Send all the questions, and keep the answers.
//   3. Run the stopped pieces again from their start. Each now gets further.
import type { Api, Native, Request } from "../../analysis/compiler/native-api.js";

/** Stops a piece of work. It is made once, as a stack trace would take longer than the work. */
const unanswered = new Error("A question to TypeScript 7 has not been answered yet.");

/** How many questions go in one call, whose arguments are limited. */
const CHUNK_SIZE = 5000;

/** How many items of a large `each` go ahead of the others. */
const SAMPLE_SIZE = 30;

export class Batching {
  /** For each kind of question that is waiting, what asks them all. Undefined outside `each`. */
  #waiting: Set<() => Request<void>> | undefined;

  constructor(
    private readonly native: Native,
    private readonly api: Api,
  ) {}

  /** A question that is asked once for each key. */
  question<Key, Answer>(ask: (key: Key) => Request<Answer>): (key: Key) => Answer {
    return this.bulkQuestion((keys) => this.native.all(...keys.map((key) => ask(key))));
  }

  /** As `question`, where the compiler takes a list of keys. */
  bulkQuestion<Key, Answer>(
    ask: (keys: Key[]) => Request<Answer[]>,
  ): ((key: Key) => Answer) & { askAhead: (keys: readonly Key[]) => void } {
    const answers = new Map<Key, Answer>();
    const open = new Set<Key>();
    function* askOpen(): Request<void> {
      const keys = [...open];
      open.clear();
      for (let start = 0; start < keys.length; start += CHUNK_SIZE) {
        const chunk = keys.slice(start, start + CHUNK_SIZE);
        (yield* ask(chunk)).forEach((answer, at) => answers.set(chunk[at]!, answer));
      }
    }
    const askAhead = (keys: readonly Key[]): void => {
      for (const key of keys) if (!answers.has(key)) open.add(key);
      if (open.size > 0) this.api.batch(askOpen());
    };
    const answerTo = (key: Key): Answer => {
      const known = answers.get(key);
      // `Answer` may include undefined, which `has` tells from no answer.
      if (known !== undefined || answers.has(key)) return known as Answer;
      this.#waiting?.add(askOpen);
      open.add(key);
      if (this.#waiting) throw unanswered;
      this.api.batch(askOpen());
      return answers.get(key) as Answer;
    };
    return Object.assign(answerTo, { askAhead });
  }

  /** As `TypeQueries.each`. Within another `each`, it stops when all its items have asked. */
  each<Item, Answer>(items: readonly Item[], work: (item: Item) => Answer): Answer[] {
    if (items.length < 2 && this.#waiting) return items.map((item) => work(item));
    const answers = new Array<Answer>(items.length);
    const isStopped = (index: number): boolean => {
      try {
        answers[index] = work(items[index]!);
        return false;
      } catch (error) {
        if (error !== unanswered) throw error;
        return true;
      }
    };
    const indexes = items.map((_, index) => index);
    if (this.#waiting) {
      if (indexes.filter(isStopped).length > 0) throw unanswered;
      return answers;
    }

    const waiting = (this.#waiting = new Set<() => Request<void>>());
    // Many items would each stop at the same few questions, so a sample goes ahead and asks those.
    const sample = items.length < 10 * SAMPLE_SIZE ? [] : indexes.splice(0, SAMPLE_SIZE);
    try {
      for (let stopped of [sample, indexes]) {
        while ((stopped = stopped.filter(isStopped)).length > 0) {
          const requests = [...waiting].map((askOpen) => askOpen());
          waiting.clear();
          this.api.batch(...requests);
        }
      }
    } finally {
      this.#waiting = undefined;
    }
    return answers;
  }
}
