const CAPACITY = 20_000;

/** The cache starts afresh when it is full, which bounds its memory. */
export function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    if (cache.size > CAPACITY) cache.clear();
    cache.set(key, (value = make()));
  }
  return value;
}
