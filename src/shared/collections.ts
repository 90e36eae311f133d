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

const RESULTS = Symbol("memoized results");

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

const MAX_REMEMBERED_TEXTS = 30_000;

/** `memoize` for a function of one string. It starts afresh when full, as a server sees names without end. */
export function memoizeText<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined && !results.has(text)) {
      if (results.size >= MAX_REMEMBERED_TEXTS) results.clear();
      results.set(text, (result = compute(text)));
    }
    return result as Result;
  };
}
