import { afterEach, expect, test, vi } from "vitest";
import { progress } from "../../src/cli/progress.js";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** What a run writes when its files finish at these times. */
function written(isTTY: boolean, times: number[]): string[] {
  const output: string[] = [];
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  vi.stubGlobal("process", { stdout: { isTTY }, stderr: { isTTY, write: (text: string) => output.push(text) } });
  const { tick, clear } = progress(times.length);
  for (const time of times) {
    now.mockReturnValue(time);
    tick();
  }
  clear();
  vi.unstubAllGlobals();
  return output;
}

test("a long run on a terminal shows a counter, and wipes it at the end", () => {
  expect(written(true, [100, 800, 850, 2000])).toEqual([
    "\rChecked 2 of 4 files",
    "\rChecked 4 of 4 files",
    "\r\x1b[K",
  ]);
});

test("a short run shows none, and nor does a piped one", () => {
  expect(written(true, [100, 200])).toEqual([]);
  expect(written(false, [100, 800, 2000])).toEqual([]);
});
