/** For a pure function that is often called again with the arguments that it had last. */
export function rememberingLast<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last?.args.every((each, index) => each === args[index])) last = { args, result: compute(...args) };
    return last.result;
  };
}

/** The value for a key, made on need. A cache that has reached `size` starts anew. */
export function cached<Key, Value>(cache: Map<Key, Value>, size: number, key: Key, create: (key: Key) => Value): Value {
  let value = cache.get(key);
  if (value !== undefined) return value;
  if (cache.size >= size) cache.clear();
  cache.set(key, value = create(key));
  return value;
}
