import type * as ast from "../python/ast.js";
import { constantOf } from "./constants.js";
import { destinationsOf, lineageOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { isCallbackParameter } from "./origins.js";
import { sizeOf } from "./row-bounds.js";
import type { SparkCall } from "./spark-call.js";
import { isInTest } from "./test-code.js";

/**
 * `first-row`: the code reads row 0 alone, so its author expects one row. `callback`: the project's own code picks the
 * frame and hands it over to be read. `reduced` is as in `Size`.
 */
export type FetchRisk = "first-row" | "callback" | "reduced" | "unknown";

/** Why a call that fetches a frame's rows could fetch more than the driver holds; `undefined` when it cannot. */
export function fetchRisk(model: SparkModel, call: SparkCall): FetchRisk | undefined {
  if (!call.receiver || isInTest(model.file, call.node)) return undefined;
  const size = sizeOf(model, call.receiver);
  if (size === "bounded") return undefined;
  const uses = call.name === "collect" ? destinationsOf(model, call.node) : [];
  const reads = uses.filter((use) => !isTested(use));
  if (reads.length > 0 && reads.every((use) => isFirstItem(model, use))) return "first-row";
  return size === "unknown" && isCallbackParameter(model, lineageOf(model, call.receiver).root) ? "callback" : size;
}

function isFirstItem(model: SparkModel, { parent }: ast.Expression): boolean {
  return parent?.kind === "Subscript" && constantOf(model, parent.index) === 0;
}

/** `if rows:` and `if not rows:`. */
function isTested(use: ast.Expression): boolean {
  const { parent } = use;
  return parent?.kind === "UnaryOp" || ((parent?.kind === "If" || parent?.kind === "IfExp") && parent.test === use);
}
