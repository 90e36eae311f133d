import { expect, test, vi } from "vitest";
import { memoize, memoizePair, memoizeText } from "../src/shared/collections.js";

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

test("memoizePair runs once for each pair, and leaves nothing on the key", () => {
  const compute = vi.fn((_owner: object, _key: object) => undefined);
  const [once, first, second, key] = [memoizePair(compute), {}, {}, {}];
  for (const owner of [first, first, second]) once(owner, key);
  expect(compute).toHaveBeenCalledTimes(2);
  expect(Reflect.ownKeys(key)).toEqual([]);
});

test("nested memoizeText shares one budget, so that no cache has to fill up alone", () => {
  const compute = vi.fn((name: string) => name);
  const member = memoizeText(() => memoizeText(compute));
  member("first")("name");
  member("first")("name");
  expect(compute).toHaveBeenCalledTimes(1);
  for (let i = 0; i < 400; i++) for (let j = 0; j < 400; j++) member(`module${i}`)(`name${j}`);
  compute.mockClear();
  expect(member("first")("name")).toBe("name");
  expect(compute).toHaveBeenCalledTimes(1);
});
