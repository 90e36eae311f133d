import { afterEach, expect, test, vi } from "vitest";
import { Budget } from "../../src/app/budget.js";
import { MemoryQueue } from "../../src/app/queue/memory.js";

afterEach(() => vi.useRealTimers());

test("however hard it is pushed, an installation stays under 80 comments a minute and 500 an hour", async () => {
  vi.useFakeTimers();
  const { counters } = new MemoryQueue(1);
  const budget = new Budget(counters, 1);
  const admitted = [];
  for (let second = 0; second < 2 * 3600; second++) {
    vi.advanceTimersByTime(1000);
    for (let i = 0; i < 3; i++)
      await budget.admit("content").then(
        () => admitted.push(second),
        () => undefined,
      );
  }
  const mostWithin = (seconds: number) =>
    Math.max(...admitted.map((start) => admitted.filter((at) => at >= start && at < start + seconds).length));
  expect(mostWithin(60)).toBeLessThanOrEqual(80);
  expect(mostWithin(3600)).toBeLessThanOrEqual(500);
  // Refused tries must not eat the budget.
  expect(admitted.length).toBeGreaterThanOrEqual(800);
  await expect(new Budget(counters, 2).admit("content")).resolves.toBeUndefined();
});

test("answers to questions cannot use up the comments that reviews need", async () => {
  const { counters } = new MemoryQueue(1);
  const attempts = (budget: Budget) => Promise.allSettled(Array.from({ length: 13 }, () => budget.admit("content")));
  for (let round = 0; round < 10; round++) await attempts(new Budget(counters, 1, true));
  expect((await attempts(new Budget(counters, 1))).map(({ status }) => status)).toEqual(Array(13).fill("fulfilled"));
});
