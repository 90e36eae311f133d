/** What the code shows about the rows that a call brings to the driver. */
import type * as ast from "../python/ast.js";
import { canBothRun } from "../python/branches.js";
import { lastName } from "../python/walk.js";
import { memoize } from "../shared/collections.js";
import { constantOf } from "./constants.js";
import {
  becomesSet,
  drivesJobs,
  fillsLocalGraph,
  isConversion,
  isSavedAsFile,
  isTested,
  keepsLastRow,
  lengthOf,
  readsFirstRow,
} from "./fetched-rows.js";
import { destinationsOf, lineageOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { sizeOf } from "./row-bounds.js";
import type { SparkCall } from "./spark-call.js";
import { isInTest } from "./test-code.js";
import { extentOf } from "./whole-tables.js";

/**
 * `reduced` is as in `Size`. The next four show that the author expects few rows: `first-row` reads row 0 alone,
 * `last-row` is a loop in which each row replaces the one before, `work-list` runs Spark jobs for each row, and
 * `broadcast` sends the same rows to every executor. `counted` fetches rows only to count them.
 */
export type FetchRisk = "reduced" | "first-row" | "last-row" | "work-list" | "broadcast" | "counted" | "unknown";

/** Why a call that fetches a frame's rows could fetch more than the driver holds; `undefined` when it cannot. */
export function fetchRisk(model: SparkModel, call: SparkCall): FetchRisk | undefined {
  if (!call.receiver || isInTest(model.file, call.node)) return undefined;
  const size = sizeOf(model, call.receiver);
  if (size === "bounded") return undefined;
  const uses = destinationsOf(model, call.node);
  const reads = uses.filter((use) => !isTested(lengthOf(model, use) ?? use));
  if (reads.length > 0 && reads.every((use) => readsFirstRow(model, use, call.name === "toPandas"))) return "first-row";
  if (reads.length > 0 && reads.every((use) => keepsLastRow(model, use))) return "last-row";
  if (size === "reduced") return size;
  if (uses.length > 0 && reads.every((use) => lengthOf(model, use))) return "counted";
  if (reads.some((use) => drivesJobs(model, use))) return "work-list";
  return isBroadcast(model, call.receiver) ? "broadcast" : size;
}

/** Whether a fetch deserves more than a notice. Rows that are only counted are wasted at any size. */
export function isCostly(model: SparkModel, call: SparkCall, risk: FetchRisk, needsEvidence: boolean): boolean {
  if (risk !== "unknown" && risk !== "counted") return false;
  if (!needsEvidence) return true;
  if (!call.receiver) return false;
  if (risk === "counted") return !isFetchedAgain(model, call, call.receiver);
  const uses = destinationsOf(model, call.node);
  const expectsFew = uses.length > 0 && uses.every((use) => isSavedAsFile(use) || becomesSet(model, use));
  if (uses.some((use) => fillsLocalGraph(model, use))) return false;
  return !expectsFew && !isConversion(model, call.receiver) && extentOf(model, call.receiver) === "whole";
}

/** Whether the frame's rows come to the driver elsewhere too, as they are or after more steps. */
function isFetchedAgain(model: SparkModel, fetch: SparkCall, frame: ast.Expression): boolean {
  const { scopes } = model.file;
  const definition = scopes.definitionOf(frame);
  const isSameFrame = (node: ast.Expression | undefined): boolean =>
    node !== undefined &&
    scopes.definitionOf(node.kind === "Attribute" && node.name.text === "rdd" ? node.object : node) === definition;
  return (
    !!definition &&
    fetchesIn(model).some(
      (other) =>
        other !== fetch &&
        (other.node.start > fetch.node.start
          ? canBothRun(fetch.node, other.node)
          : canBothRun(other.node, fetch.node)) &&
        lineageOf(model, other.node).steps.some((step) => isSameFrame(step.receiver)),
    )
  );
}

const fetchesIn = memoize((model: SparkModel) =>
  model.file
    .nodesOf("Call")
    .flatMap((node) => (/^(?:collect|toPandas)$/.test(lastName(node) ?? "") && model.callOf(node)) || []),
);

/** Whether the variable that holds the frame is also given to `F.broadcast`, or a broadcast hint. */
function isBroadcast(model: SparkModel, frame: ast.Expression): boolean {
  const binding = model.file.scopes.soleBindingOf(frame);
  return binding !== undefined && broadcastBindings(model).has(binding);
}

const broadcastBindings = memoize(
  (model: SparkModel) =>
    new Set(
      model.file.nodesOf("Call").flatMap((node) => {
        const call = /^(?:broadcast|hint)$/.test(lastName(node) ?? "") ? model.callOf(node) : undefined;
        const isHint = call?.is("DataFrame.hint") && constantOf(model, node.args[0]) === "broadcast";
        const frame = isHint ? call?.receiver : call?.is("functions.broadcast") ? node.args[0] : undefined;
        return (frame && model.file.scopes.soleBindingOf(frame)) ?? [];
      }),
    ),
);
