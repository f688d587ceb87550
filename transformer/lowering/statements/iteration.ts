/**
 * What an array pattern is taken apart with. It gives an iterable of one cursor, so that a `for…of`
 * over it closes the real iterator just as the pattern would: however the body is left, and with an
 * error from closing dropped only after a throw. A `finally` could do that too, but React Compiler
 * refuses a function that has one.
 *
 * `isDone` stays true if the iterator throws, as it must not be closed then. `0` and `length` are
 * for output in ES5, where `for…of` goes by index.
 */
export const ITEMS_SOURCE = `function trymarkItems(source) {
  const iterator = source[Symbol.iterator]();
  const next = iterator.next;
  let isDone = false, hasStarted = false;
  const checked = (step) => {
    if (Object(step) !== step) throw new TypeError("Iterator result is not an object");
    return step;
  };
  const advance = (reads) => {
    if (isDone) return void 0;
    isDone = true;
    const step = checked(next.call(iterator));
    if (step.done) return void 0;
    const value = reads && step.value;
    isDone = false;
    return value;
  };
  const rest = () => {
    const values = [];
    for (let value = advance(true); !isDone; value = advance(true)) values.push(value);
    return values;
  };
  const close = () => {
    const method = isDone ? null : iterator.return;
    if (method !== null && method !== void 0) checked(method.call(iterator));
    return { done: true };
  };
  const value = { take: () => advance(true), skip: () => advance(false), rest: rest };
  const turn = () => hasStarted ? close() : (hasStarted = true, { done: false, value: value });
  return { 0: value, length: 1, [Symbol.iterator]: () => ({ next: turn, return: close }) };
}`;
