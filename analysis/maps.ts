/** Adds `value` to the list under `key`. */
export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

interface Answers<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under `key`, computed and stored if there is none yet. */
export function cached<Key, Value>(
  answers: Answers<Key, Value>,
  key: Key,
  compute: () => Value,
): Value {
  const known = answers.get(key);
  // `Value` may include undefined, which `has` tells from no answer.
  if (known !== undefined || answers.has(key)) return known as Value;
  const answer = compute();
  answers.set(key, answer);
  return answer;
}

/** `compute`, run once for each `key`. The answers live as long as the function does. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => cached(answers, key, () => compute(key));
}

/** As `memoize`, but an answer lives as long as its key. The `context` must not change it. */
export function memoizeWeakly<Context, Key extends object, Value>(
  compute: (context: Context, key: Key) => Value,
): (context: Context, key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (context, key) => cached(answers, key, () => compute(context, key));
}
