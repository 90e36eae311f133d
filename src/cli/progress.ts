const QUIET_MS = 700;
const REDRAW_MS = 100;

/** A counter on standard error, shown only on a terminal and only once a run has proved to be long. */
export function progress(total: number): { tick: () => void; clear: () => void } {
  let done = 0;
  let nextDraw = performance.now() + QUIET_MS;
  let drawn = false;
  return {
    tick() {
      done++;
      if (!process.stderr.isTTY || !process.stdout.isTTY || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      drawn = true;
      process.stderr.write(`\rChecked ${done} of ${total} files`);
    },
    clear() {
      if (drawn) process.stderr.write("\r\x1b[K");
    },
  };
}
