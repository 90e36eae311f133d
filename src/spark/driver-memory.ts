import type { SparkModel } from "./model.js";
import { isBounded } from "./row-bounds.js";
import type { SparkCall } from "./spark-call.js";
import { isInTest } from "./test-code.js";

/** Whether a call that fetches a frame's rows could fetch more than the driver holds. */
export function mayFloodDriver(model: SparkModel, call: SparkCall): boolean {
  return call.receiver !== undefined && !isInTest(model.file, call.node) && !isBounded(model, call.receiver);
}
