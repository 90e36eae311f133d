import { expect, test, vi } from "vitest";
import { memoize } from "../src/shared/collections.js";

test("memoize runs once for each object, also when the result is undefined", () => {
  const compute = vi.fn(() => undefined);
  const [once, key] = [memoize(compute), {}];
  once(key);
  once(key);
  once({});
  expect(compute).toHaveBeenCalledTimes(2);
});

test("a copy of a key has results of its own", () => {
  const sizeOf = memoize(({ size }: { size: number }) => size);
  const small = { size: 1 };
  expect([sizeOf(small), sizeOf({ ...small, size: 2 }), sizeOf(small)]).toEqual([1, 2, 1]);
});
