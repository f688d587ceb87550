// What a random group runs against. Its iterators, disposables and converters call back into it.
import { traceOf } from "../../../../runtime/index.js";
import { createWorld } from "../random/world.js";

/** Runs a compiled group, and gives all that could be seen of it. */
export async function observeGroup(load, seed) {
  const { log: record, v, r, maybe, finish } = createWorld(seed, seed % 2 ? 0.1 : 0.5);
  const made = [];
  let entries = [];
  let functions = [];
  let isSlotFull = () => false;
  let count = 0;
  let fuel = 0;
  let state = seed;
  const random = () => (state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32;

  const log = (...values) => (isSlotFull() && record("the slot is full"), record(...values));
  const remember = (result) => (made.push(result), result);
  /** A Result's identity and trace count as well. */
  function see(result) {
    log(result, made.indexOf(result), result?.ok === false && JSON.stringify(traceOf(result)));
    return result?.ok;
  }
  function reenter() {
    const entry = entries[Math.floor(random() * entries.length)];
    // An async entry would fail later, out of turn.
    if (fuel > 0 && entry.constructor === Function) return see(entry());
  }
  function cleanUp(name) {
    log(name, reenter());
    if (random() < 0.1) throw name;
    return {};
  }
  const next = () => log(++count);
  const world = {
    log,
    v,
    next,
    see,
    remember,
    reenter,
    flip: () => random() < 0.4,
    spent: () => fuel-- <= 0,
    external(value) {
      const result = r(value);
      // As from a package that was built with traces.
      return remember(result.ok || count % 2 ? result : result.$trace("far", "far.ts", 1, 1, ""));
    },
    maybe: (value) => remember(maybe(value)),
    items: () => ({
      [Symbol.iterator]: () => ({
        next: () => ({ done: random() < 0.3, value: random() < 0.5 ? undefined : next() }),
        return: () => cleanUp("return"),
      }),
    }),
    disposable: () => ({ [Symbol.dispose]: () => void cleanUp("dispose") }),
    convert(...errors) {
      return [typeof this, errors, reenter()];
    },
    start: (...given) => ([entries, functions] = given),
    watchSlot: (test) => (isSlotFull = test),
  };

  load(world);
  for (const it of functions) log(it.name, it.length, "prototype" in it);
  for (const entry of [...functions.map((it) => () => it(next())), ...entries.toReversed()]) {
    fuel = 6;
    try {
      see(await entry());
    } catch (error) {
      log("threw", error);
    }
  }
  return finish();
}
