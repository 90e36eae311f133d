import { interned } from "./text.js";

/** The words of a text as a set, for long lists of names. */
export function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

export function groupBy<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (let i = 0; i < items.length; i++) append(groups, keyOf(items[i] as Item), items[i] as Item);
  return groups;
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** Where `memoize` keeps an object's results. A class that is given to it often declares this, to keep one layout. */
export const RESULTS = Symbol("memoized results");

/**
 * Wraps a function of one object so that it runs once per object. The results live on the object: in a `WeakMap` they
 * would keep a file's whole tree alive until the next full garbage collection.
 */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  return (key) => {
    let results = (key as { [RESULTS]?: Map<unknown, unknown> })[RESULTS];
    // Not enumerable, so that a copy of the key does not share them.
    if (!results) Object.defineProperty(key, RESULTS, { value: (results = new Map()) });
    let result = results.get(compute);
    if (result === undefined && !results.has(compute)) results.set(compute, (result = compute(key)));
    return result as Result;
  };
}

/** `memoize` for two arguments. The results live on the owner, so a key that outlives it does not keep it alive. */
export function memoizePair<Owner extends object, Key, Result>(
  compute: (owner: Owner, key: Key) => Result,
): (owner: Owner, key: Key) => Result {
  const resultsOf = memoize((_: Owner) => new Map<Key, Result>());
  return (owner, key) => {
    const results = resultsOf(owner);
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(owner, key)));
    return result as Result;
  };
}

/** How many leading items of a sorted list satisfy `isBefore`. */
export function partitionPoint<Item>(sorted: ArrayLike<Item>, isBefore: (item: Item) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(sorted[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

const MAX_REMEMBERED_BYTES = 16_000_000;
const BYTES_PER_ENTRY = 150;
/** One budget for every `memoizeText`, as some make others without end. Each time that it is spent, an era ends. */
const remembered = { bytes: 0, era: 0 };

/** `memoize` for a function of one string. It starts afresh now and then, as a server sees names without end. */
export function memoizeText<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  let { era } = remembered;
  return (text) => {
    if (era !== remembered.era) {
      results.clear();
      era = remembered.era;
    }
    let result = results.get(text);
    if (result === undefined && !results.has(text)) {
      // A name that was cut from a file would keep the whole file alive.
      const key = interned(text);
      results.set(key, (result = compute(key)));
      remembered.bytes += BYTES_PER_ENTRY + key.length;
      if (remembered.bytes > MAX_REMEMBERED_BYTES) Object.assign(remembered, { bytes: 0, era: remembered.era + 1 });
    }
    return result as Result;
  };
}
