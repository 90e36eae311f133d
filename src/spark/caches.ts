/** What becomes of a cached frame. */
import type * as ast from "../python/ast.js";
import { functionOf } from "../python/branches.js";
import { callTaking, contains, loopsAround, methodCalledOn } from "../python/walk.js";
import { groupBy, memoize, memoizePair, words } from "../shared/collections.js";
import { actionOf } from "./actions.js";
import { stringOf } from "./constants.js";
import { ioOf } from "./io.js";
import { consumersOf, destinationsOf, nextCall, otherInputOf, producerOf } from "./lineage.js";
import { locationKey } from "./locations.js";
import type { SparkModel } from "./model.js";
import { sqlText } from "./row-bounds.js";
import type { SparkCall } from "./spark-call.js";

export interface CacheFate {
  /** At most how many times its rows are read. `Infinity` in a loop, or when it escapes. */
  reads: number;
  /** It, or a frame built on it, goes where this function cannot see: a caller, a helper, a view, a later cell. */
  escapes: boolean;
  isReleased: boolean;
}

function isCache(step: SparkCall): boolean {
  return step.is("DataFrame.cache", "DataFrame.persist");
}

export function isCheckpoint(step: SparkCall): boolean {
  return step.is("DataFrame.checkpoint", "DataFrame.localCheckpoint");
}

/** Whether the frame that a step makes is cached, in its chain or by a statement of its own. */
export function isCached(model: SparkModel, step: SparkCall): boolean {
  return isCache(step) || isCachedLater(model, step);
}

const isCachedLater = memoizePair((model: SparkModel, step: SparkCall) => consumersOf(model, step.node).some(isCache));

/** The same for any expression, such as a parameter on which `cache()` is called. */
export function isCachedFrame(model: SparkModel, frame: ast.Expression): boolean {
  const producer = producerOf(model, frame);
  if (producer && isCached(model, producer)) return true;
  return model.file.scopes.bindingsOf(frame).some((binding) => cachedDefinitions(model).has(binding));
}

const cachedDefinitions = memoize((model: SparkModel) => {
  const calls = model.file.callsNamed(words("cache persist")).flatMap((node) => model.callOf(node) ?? []);
  return model.file.scopes.definitionsReaching(calls.filter(isCache).flatMap(({ receiver }) => receiver ?? []));
});

const READS_NO_ROWS = words("columns dtypes schema printSchema explain storageLevel is_cached isStreaming unpersist");
/** These sample or scan their input before the real pass. */
const READS_TWICE = words("orderBy repartitionByRange pivot checkpoint crosstab randomSplit");
const MAX_VISITS = 100;

const clearsEveryCache = memoize(({ file }: SparkModel) => file.attributesNamed(words("clearCache")).length > 0);

export function fateOf(model: SparkModel, cache: SparkCall): CacheFate {
  const owner = functionOf(cache.node);
  const fate = { reads: 0, escapes: !owner && model.file.source.isNotebook, isReleased: clearsEveryCache(model) };
  // `cache()` marks its receiver, so every other name for that frame reads the cache too.
  const origin = producerOf(model, cache.receiver);
  const isOwn = origin !== undefined && functionOf(origin.node) === owner;
  const pending = isOwn ? [{ frame: origin.node as ast.Expression, isSame: true }] : [];
  fate.escapes ||= !isOwn && !isLocalVariable(model, cache.receiver, owner);
  if (!isOwn && cache.receiver?.kind === "Call") pending.push({ frame: cache.node, isSame: true });
  else if (!isOwn && cache.receiver) {
    for (const binding of model.file.scopes.bindingsOf(cache.receiver))
      if (binding.kind === "assignment" && binding.value) pending.push({ frame: binding.value, isSame: true });
  }
  const seen = new Set<ast.Node>();
  for (const { frame, isSame } of pending) {
    if (fate.escapes || pending.length > MAX_VISITS) return { ...fate, reads: Infinity, escapes: true };
    fate.escapes ||= isStored(model, frame);
    for (const use of destinationsOf(model, frame)) {
      const isEarlier = use.end < cache.node.start && !loopsAround(use).length;
      if (isSame && (seen.has(use) || isEarlier)) continue;
      seen.add(use);
      const outcome = outcomeOf(model, use);
      if (isSame && methodCalledOn(use)?.name === "unpersist") fate.isReleased = true;
      if (outcome === "nothing") continue;
      if (outcome === "escapes" || functionOf(use) !== owner) fate.escapes = true;
      if (outcome === "escapes") continue;
      if (loopsAround(use).some((loop) => !contains(loop, frame)) || READS_TWICE.has(outcome.name))
        fate.reads = Infinity;
      if (actionOf(model, outcome)) fate.reads++;
      else pending.push({ frame: outcome.node, isSame: isSame && isCache(outcome) });
    }
  }
  return fate.escapes ? { ...fate, reads: Infinity } : fate;
}

/** Whether it is assigned to an attribute, an item or a global, where other code can find it. */
function isStored(model: SparkModel, value: ast.Expression, depth = 0): boolean {
  const { scopes } = model.file;
  if (value.parent?.kind !== "Assign") return false;
  return value.parent.targets.some((target) => {
    const binding = target.kind === "Name" ? scopes.bindingAt(target) : undefined;
    if (depth > 3 || binding?.scope.node !== (functionOf(target) ?? model.file.module)) return true;
    return scopes.usesOf(binding).some((use) => isStored(model, use, depth + 1));
  });
}

function isLocalVariable(model: SparkModel, node: ast.Expression | undefined, owner: ast.Node | undefined): boolean {
  if (node?.kind !== "Name") return node?.kind === "Call";
  const bindings = model.file.scopes.bindingsOf(node);
  return (
    bindings.length > 0 &&
    bindings.every((it) => it.kind === "assignment" && it.value?.kind === "Call" && functionOf(it.node) === owner)
  );
}

/** The Spark call that takes the frame's rows at this use, if one does. */
function outcomeOf(model: SparkModel, use: ast.Expression): SparkCall | "nothing" | "escapes" {
  const { parent } = use;
  if (parent?.kind === "ExprStatement") return "nothing";
  if (parent?.kind === "Attribute" && READS_NO_ROWS.has(parent.name.text)) return "nothing";
  const isMember = parent?.kind === "Attribute" || (parent?.kind === "Subscript" && parent.object === use);
  const step = nextCall(model, use) ?? (isMember ? nextCall(model, parent) : undefined);
  if (isMember && model.kindOf(parent) === "Column") return "nothing";
  if (step) return step.name === "transform" || !leadsOn(model, step) ? "escapes" : step;
  const taker = model.callOf(callTaking(use));
  return taker && (otherInputOf(taker) === use || taker.is("functions.broadcast")) ? taker : "escapes";
}

const CARRIERS = words("DataFrame GroupedData DataFrameWriter DataFrameWriterV2");

function leadsOn(model: SparkModel, step: SparkCall): boolean {
  return actionOf(model, step) !== undefined || CARRIERS.has(model.kindOf(step.node) ?? "");
}

/** Spark finds a cache by its plan, so caching a table as it is can serve other queries of that table. */
export function cachesPlainRead(model: SparkModel, cache: SparkCall): boolean {
  const table = ioOf(model, producerOf(model, cache.receiver))?.table;
  if (!table) return false;
  // With no name of its own, it is being warmed for others.
  if (cache.node.parent?.kind !== "Assign") return true;
  const { tables, sql } = queriesIn(model);
  const name = stringOf(model, table)?.split(".").at(-1)?.toLowerCase();
  return (
    (name === undefined ? sql.size > 0 : sql.has(name)) || (tables.get(locationKey(model, table))?.length ?? 0) > 1
  );
}

const queriesIn = memoize((model: SparkModel) => {
  const calls = model.file.nodesOf("Call").flatMap((node) => model.callOf(node) ?? []);
  const tables = calls.flatMap((call) => (call.name === "table" && ioOf(model, call)?.table) || []);
  const statements = calls.filter((call) => call.is("SparkSession.sql"));
  return {
    tables: groupBy(tables, (table) => locationKey(model, table)),
    sql: new Set(statements.flatMap((call) => sqlText(model, call.value("sqlQuery")).toLowerCase().split(/\W+/))),
  };
});
