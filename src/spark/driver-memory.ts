/** What the code shows about the rows that a call brings to the driver. */
import type * as ast from "../python/ast.js";
import type { Definition } from "../python/bindings.js";
import { canBothRun } from "../python/branches.js";
import { append, memoize, words } from "../shared/collections.js";
import { constantOf } from "./constants.js";
import {
  becomesSet,
  buildsFrameEachTurn,
  fillsLocalGraph,
  isConversion,
  isSavedAsFile,
  isTested,
  keepsLastRow,
  lengthOf,
  loopsOverRows,
  readsFirstRow,
  runsQueryEachTurn,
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
export function fetchRisk(model: SparkModel, call: SparkCall, needsEvidence: boolean): FetchRisk | undefined {
  if (!call.receiver || isInTest(model.file, call.node)) return undefined;
  const size = sizeOf(model, call.receiver);
  if (size === "bounded") return undefined;
  const uses = destinationsOf(model, call.node);
  const reads = uses.filter((use) => !isTested(lengthOf(model, use) ?? use));
  if (reads.length > 0 && reads.every((use) => readsFirstRow(model, use, call.name === "toPandas"))) return "first-row";
  if (reads.length > 0 && reads.every((use) => keepsLastRow(model, use))) return "last-row";
  if (size === "reduced") return size;
  if (uses.length > 0 && reads.every((use) => lengthOf(model, use))) return "counted";
  const loops = reads.flatMap((use) => loopsOverRows(model, use));
  if (loops.some((loop) => runsQueryEachTurn(model, loop) || (needsEvidence && buildsFrameEachTurn(model, loop))))
    return "work-list";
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
  const definition = model.file.scopes.definitionOf(frame);
  return ((definition && fetchesFrom(model).get(definition)) || []).some(
    ({ node }) =>
      node !== fetch.node &&
      (node.start > fetch.node.start ? canBothRun(fetch.node, node) : canBothRun(node, fetch.node)),
  );
}

/** Every fetch, under each variable that its rows pass through. */
const fetchesFrom = memoize((model: SparkModel) => {
  const fetches = new Map<Definition, SparkCall[]>();
  for (const node of model.file.callsNamed(words("collect toPandas"))) {
    const fetch = model.callOf(node);
    if (!fetch) continue;
    for (const { receiver } of lineageOf(model, node).steps) {
      const frame = receiver?.kind === "Attribute" && receiver.name.text === "rdd" ? receiver.object : receiver;
      const definition = frame && model.file.scopes.definitionOf(frame);
      if (definition) append(fetches, definition, fetch);
    }
  }
  return fetches;
});

/** Whether the variable that holds the frame is also given to `F.broadcast`, or a broadcast hint. */
function isBroadcast(model: SparkModel, frame: ast.Expression): boolean {
  const binding = model.file.scopes.soleBindingOf(frame);
  return binding !== undefined && broadcastBindings(model).has(binding);
}

const broadcastBindings = memoize(
  (model: SparkModel) =>
    new Set(
      model.file.callsNamed(words("broadcast hint")).flatMap((node) => {
        const call = model.callOf(node);
        const isHint = call?.is("DataFrame.hint") && constantOf(model, node.args[0]) === "broadcast";
        const frame = isHint ? call?.receiver : call?.is("functions.broadcast") ? node.args[0] : undefined;
        return (frame && model.file.scopes.soleBindingOf(frame)) ?? [];
      }),
    ),
);
