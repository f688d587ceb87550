// What a random program runs against: values that log everything that is done to them.
import { err, ok } from "neverthrow";
import { Err, None, Ok, Some } from "../../../../runtime/index.js";

/** Runs a generator as the design defines the marker: on a failure, it is closed with it. */
function drive(generator) {
  let step = generator.next();
  while (!step.done) step = resume(generator, step.value);
  return step.value;
}

export async function driveAsync(generator) {
  let step = await generator.next();
  while (!step.done) step = await resume(generator, step.value);
  return step.value;
}

const isOk = (result) => result.ok ?? result.success ?? result.isOk();
const valueOf = (result) => (result.success ? result.data : result.value);

const resume = (generator, result) =>
  isOk(result) ? generator.next(valueOf(result)) : generator.return(result);

/** What the reference yields for the program's own `yield`, to tell it from a marker. */
class Item {
  constructor(value) {
    this.value = value;
  }
}

/**
 * Makes a reference look like a generator with markers. An Ok resumes it at once. A failure is given
 * out, and the `next` after that closes it with no value.
 */
export function withMarkersHidden(generator) {
  let hasFailed = false;
  const call = (method) => async (argument) => {
    const closes = hasFailed && method === "next";
    let step = await (closes ? generator.return(undefined) : generator[method](argument));
    const isMarker = () => !step.done && !(step.value instanceof Item);
    while (isMarker() && isOk(step.value)) step = await generator.next(valueOf(step.value));
    hasFailed = isMarker();
    return step.done || hasFailed ? step : { done: false, value: step.value.value };
  };
  return { next: call("next"), return: call("return"), throw: call("throw") };
}

/** Each gives the constructors of one kind of Result. */
export const libraries = {
  trymark: () => ({ success: Ok, failure: Err }),
  neverthrow: () => ({ success: ok, failure: err }),
  /** It fills in one object again and again, so a value that is read late is the wrong one. */
  union() {
    const shared = { ok: true, value: undefined };
    return {
      success: (value) => Object.assign(shared, { value }),
      failure: (error) => ({ ok: false, error }),
    };
  },
  /** The other names, with an undefined value left out. */
  reply: () => ({
    success: (data) => (data === undefined ? { success: true } : { success: true, data }),
    failure: (error) => ({ success: false, error }),
  }),
};

export function createWorld(seed, failureRate, library = "trymark") {
  const { success, failure } = libraries[library]();
  const converting = (failed) => (convert) =>
    "error" in failed ? failure(convert(failed.error)) : Err(convert());
  const events = [];
  const deferred = [];
  const ids = new Map();
  const sites = new Map();
  let fuel = 6;
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];

  function show(value, depth = 0) {
    if (ids.has(value)) return ids.get(value);
    if (Object(value) !== value) return `${typeof value} ${String(value)}`;
    if (value instanceof Error) return value.name;
    if (depth > 3) return "…";
    if (Array.isArray(value) && Object.isFrozen(value)) {
      return sites.get(value) ?? sites.set(value, `site ${sites.size}`).get(value);
    }
    const parts = Reflect.ownKeys(value).map((key) => {
      const { get, value: field } = Object.getOwnPropertyDescriptor(value, key);
      return `${String(key)}: ${get ? "getter" : show(field, depth + 1)}`;
    });
    const parent = Object.getPrototypeOf(value);
    return `{${parts.join(", ")}} < ${parent && (ids.get(parent) ?? typeof parent)}`;
  }

  function log(...values) {
    events.push(values.map((value) => show(value)).join("; "));
    return values[0];
  }

  const v = () => (random() < 0.6 ? o() : pick(0, 2, 0.1, "", "p", null, undefined, undefined));

  function iterator(owner) {
    const step = (name) =>
      function () {
        log(name, owner, this === self);
        if (random() < 0.03) throw name;
        return random() < 0.02 ? 0 : { done: random() < 0.3, value: v() };
      };
    const self = { next: step("next"), return: random() < 0.9 ? step("return") : undefined };
    return self;
  }

  function o(...args) {
    if (args.length > 0) log("o", ...args);
    const special = {
      [Symbol.toPrimitive]: (hint) => (log("toPrimitive", self, hint), pick(0.1, 2, 3, "p")),
      [Symbol.iterator]: () => iterator(log(self, "iterate")),
      [Symbol.hasInstance]: (value) => (log("instanceof", self, value), true),
      [Symbol.dispose]: () => void log("dispose", self),
      [Symbol.asyncDispose]: async () => void log("asyncDispose", self),
      [Symbol.asyncIterator]: undefined,
      // An async generator awaits what it yields and returns, and a plain function does not.
      then: undefined,
    };
    const self = new Proxy(function () {}.bind(), {
      get: (_, key) => (Object.hasOwn(special, key) ? special[key] : (log("get", self, key), v())),
      set: (_, key, value) => (log("set", self, key, value), true),
      has: (_, key) => (log("has", self, key), true),
      deleteProperty: (_, key) => (log("delete", self, key), true),
      ownKeys: () => ["p", "q", "16"],
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
      apply: (_, receiver, args) => (log("call", self, receiver, ...args), v()),
      construct: (_, args) => (log("new", self, ...args), o()),
    });
    ids.set(self, `#${ids.size}`);
    return self;
  }

  class Base {
    get p() {
      return o("p");
    }
    m(...args) {
      return o("m", this, ...args);
    }
  }

  let onPause;

  /** Logs all that a generator gives. Now and then it throws into it, or closes it early. */
  async function consume(generator) {
    let method = "next";
    for (;;) {
      try {
        const { done, value } = await generator[method](v());
        log(done ? "result" : "yielded", value);
        if (done) return;
      } catch (error) {
        return void log("threw", error);
      }
      onPause();
      success("overwritten");
      method = pick("next", "next", "next", "next", "next", "next", "return", "throw");
    }
  }

  const fails = () => random() < failureRate;
  return {
    log,
    v,
    o,
    Base,
    drive,
    converting,
    isOk,
    valueOf,
    consume,
    item: (value) => new Item(value),
    whilePaused: (change) => (onPause = change),
    r: (value) => (log("r", value), fails() ? failure(`error ${events.length}`) : success(value)),
    maybe: (value) => (log("maybe", value), fails() ? None : Some(value)),
    h: (...args) => o("element", ...args),
    later: (read) => deferred.push(read),
    tick() {
      if (fuel-- <= 0) throw "out of fuel";
      return true;
    },
    get shared() {
      return o("shared");
    },
    /** Everything that happened, and what each closure sees in the end. */
    finish() {
      for (const read of deferred) {
        try {
          log(read());
        } catch (error) {
          log(error);
        }
      }
      return events;
    },
  };
}
