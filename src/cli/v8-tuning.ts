/**
 * V8's defaults suit a program that runs for long. This one spreads its work over hundreds of small functions and ends
 * within seconds, so by default a third of its time goes on optimising code that then hardly runs.
 */
import { setFlagsFromString } from "node:v8";

/** Node 20's. Other releases lack some of these flags, and would complain of them. */
const IS_TUNED_FOR = process.versions.v8.startsWith("11.");

/** Optimises cheaply, and leaves the collector's work to the thread that made it, as the cores are already busy. */
export function tuneForStart(): void {
  setFlagsFromString("--no-turbo-inlining");
  if (!IS_TUNED_FOR) return;
  setFlagsFromString("--no-turbo-loop-peeling --no-turbo-splitting --no-turbo-escape --no-turbo-load-elimination");
  setFlagsFromString("--interrupt-budget=200000 --max-bytecode-size-for-early-opt=0");
  setFlagsFromString("--no-parallel-scavenge --no-allocation-site-pretenuring");
}

/** What has not proved hot by the middle of a run will not repay its optimising in the rest. */
export function tuneForSecondHalf(): void {
  if (IS_TUNED_FOR) setFlagsFromString("--interrupt-budget=3000000");
}
