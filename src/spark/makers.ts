/** Which code makes a frame: the reads, helpers and parameters that its columns go back to. */
import type * as ast from "../python/ast.js";
import type { Binding } from "../python/bindings.js";
import { memoize } from "../shared/collections.js";
import { assignedExpression } from "./infer/definitions.js";
import { ioOf } from "./io.js";
import { lineageOf, otherInputOf } from "./lineage.js";
import { locationKey } from "./locations.js";
import type { SparkModel } from "./model.js";
import { memoizeSearch, originsOf } from "./origins.js";
import { outerSql, sqlText } from "./row-bounds.js";
import type { SparkCall } from "./spark-call.js";

const MAX_VISITS = 50;
const MAX_HOPS = 3;

/**
 * Parameters, helpers' definitions and other places where the trail ends, through branches, loops and unions.
 * Reads are left out, as one read in a loop or a helper can give a different table each time.
 */
export function makersOf(model: SparkModel, frame: ast.Expression): Set<ast.Node> {
  const makers = new Set<ast.Node>();
  const reached = new Set([frame]);
  for (const node of reached) {
    if (reached.size > MAX_VISITS) break;
    const { steps, root } = lineageOf(model, node);
    for (const step of steps) {
      const other = step.name.startsWith("union") ? otherInputOf(step) : undefined;
      if (other) reached.add(other);
    }
    if (isRead(model, node)) continue;
    if (root.kind === "IfExp") reached.add(root.body).add(root.orElse);
    const callee = root.kind === "Call" ? model.valueOf(root.callee) : undefined;
    if (callee?.is === "function" && !onlyReads(model, root)) makers.add(callee.node);
    for (const binding of model.file.scopes.bindingsOf(root)) {
      const value = assignedExpression(binding);
      if (value) reached.add(value);
      else makers.add((splitBehind(model, binding) ?? binding).node);
    }
  }
  return makers;
}

/** For `train` in `train, test = frame.randomSplit(...)`: that call. */
export function splitBehind(model: SparkModel, binding: Binding | undefined): SparkCall | undefined {
  const call = binding?.kind === "assignment" ? model.callOf(binding.value) : undefined;
  return call?.is("DataFrame.randomSplit") ? call : undefined;
}

/** Whether the frame starts at a read, or at anything else that a session makes. */
export function isRead(model: SparkModel, frame: ast.Expression): boolean {
  const { steps, root } = lineageOf(model, frame);
  const kind = model.kindOf(root);
  return kind === "SparkSession" || steps.some((step) => step.is("SparkSession.*", "DataFrameReader.*"));
}

/**
 * Whether the order of a frame's columns is decided out of sight: by a table that other code writes or by a caller in
 * another file, with no `select` since.
 */
export const hasOutsideLayout = memoizeSearch((model, frame: ast.Expression, hops): boolean => {
  const { steps, root } = lineageOf(model, frame);
  for (const step of steps) {
    if (step.owner === "GroupedData" || step.is("DataFrame.select", "DataFrame.selectExpr", "DataFrame.toDF"))
      return false;
    if (step.is("SparkSession.sql")) return /\bselect\s+\*/i.test(outerSql(sqlText(model, step.value("sqlQuery"))));
    if (step.is("SparkSession.*", "DataFrameReader.*")) return isWrittenElsewhere(model, step);
    if (step.owner === "DynamicFrame") return true;
  }
  const origins = hops < MAX_HOPS ? originsOf(model, root) : [];
  if (origins) return origins.some((origin) => hasOutsideLayout(origin.model, origin.node, hops + 1));
  const bindings = model.file.scopes.bindingsOf(root);
  return root.kind === "Name" && bindings.every(({ kind }) => kind === "parameter" || kind === "import");
});

/** A read of something that this file does not itself write. */
function isWrittenElsewhere(model: SparkModel, step: SparkCall): boolean {
  const read = ioOf(model, step);
  return read !== undefined && !writtenPlaces(model).has(locationKey(model, read.table ?? read.path) ?? "");
}

const writtenPlaces = memoize(
  (model: SparkModel) =>
    new Set(
      model.file.nodesOf("Call").flatMap((node) => {
        const io = ioOf(model, model.callOf(node));
        return (io?.direction === "write" && locationKey(model, io.table ?? io.path)) || [];
      }),
    ),
);

/** A helper that hands on a table with its columns as they were stored. */
function onlyReads(model: SparkModel, call: ast.Expression): boolean {
  return (originsOf(model, call) ?? []).some(
    (result) =>
      isRead(result.model, result.node) &&
      !lineageOf(result.model, result.node).steps.some((step) => step.is("DataFrame.select")),
  );
}

export function shareMaker(model: SparkModel, left: ast.Expression, right: ast.Expression): boolean {
  const makers = makersOf(model, left);
  return [...makersOf(model, right)].some((maker) => makers.has(maker));
}
