/**
 * V8's defaults suit a program that runs for long. This one spreads its work over hundreds of small functions and ends
 * within seconds, so by default a third of its time goes on optimising code that then hardly runs.
 */
import { setFlagsFromString } from "node:v8";

const CHEAPER_OPTIMISING = "--no-turbo-loop-peeling --no-turbo-splitting --no-turbo-escape --no-turbo-load-elimination";
/** The cores are already busy, and the same code makes trees that are kept and trees that are not. */
const SIMPLER_COLLECTING = "--no-parallel-scavenge --no-allocation-site-pretenuring";

/** How hot a function must be to be optimised, by Node's major version. V8 complains of a flag that it does not have. */
const THRESHOLDS: Record<string, { start: string; secondHalf?: string } | undefined> = {
  20: {
    start: "--interrupt-budget=200000 --max-bytecode-size-for-early-opt=0",
    secondHalf: "--interrupt-budget=3000000",
  },
  22: { start: "--invocation-count-for-turbofan=6000", secondHalf: "--invocation-count-for-turbofan=60000" },
  24: { start: "--invocation-count-for-turbofan=100000 --invocation-count-for-maglev=2000 --no-maglev-inlining" },
};
const thresholds = THRESHOLDS[Number.parseInt(process.versions.node)];

export function tuneForStart(): void {
  setFlagsFromString("--no-turbo-inlining");
  if (thresholds) setFlagsFromString(`${CHEAPER_OPTIMISING} ${SIMPLER_COLLECTING} ${thresholds.start}`);
}

/** What has not proved hot by the middle of a run will not repay its optimising in the rest. */
export function tuneForSecondHalf(): void {
  if (thresholds?.secondHalf) setFlagsFromString(thresholds.secondHalf);
}
