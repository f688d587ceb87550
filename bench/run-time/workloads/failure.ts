/** What the contestant with exceptions throws. Its message is constant, which is the cheapest. */
export class Failure<E> extends Error {
  constructor(public detail: E) {
    super("The operation failed.");
  }
}
