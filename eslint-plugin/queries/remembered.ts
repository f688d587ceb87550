/** `compute`, run once for each `key`. The `context` must not change the answer. */
export function remembered<Context, Key extends object, Value>(
  compute: (context: Context, key: Key) => Value,
): (context: Context, key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (context, key) => {
    const known = answers.get(key);
    // `Value` may include undefined, which `has` tells from no answer.
    if (known !== undefined || answers.has(key)) return known as Value;
    const answer = compute(context, key);
    answers.set(key, answer);
    return answer;
  };
}
