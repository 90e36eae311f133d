/** How often a loop of any kind runs. */
import type * as ast from "../python/ast.js";
import type { Loop } from "../python/walk.js";
import { words } from "../shared/collections.js";
import { lineageOf } from "./lineage.js";
import { turnsOver } from "./loops.js";
import type { SparkModel } from "./model.js";
import { memoizeSearch, mentionsOf, originsOf } from "./origins.js";
import { itemOf, kindOfValue } from "./values.js";
import { extentOf } from "./whole-tables.js";

/** A `reduce` call counts as a loop over its second argument. */
export function iterablesOf(loop: Loop | ast.Call): (ast.Expression | undefined)[] {
  if (loop.kind === "Comprehension") return loop.clauses.map(({ iterable }) => iterable);
  return [loop.kind === "For" ? loop.iterable : loop.kind === "Call" ? loop.args[1] : undefined];
}

/** The most turns that there can be, when the code fixes that. */
export function mostTurnsOf(model: SparkModel, loop: Loop | ast.Call): number | undefined {
  const counts = iterablesOf(loop).map((iterable) => turnsOver(model, iterable));
  return counts.every((count) => count !== undefined) ? counts.reduce((a, b) => a * b, 1) : undefined;
}

/** Whether the data decides the number of turns: a `while`, or a loop over fetched rows or a frame's columns. */
export function growsWithData(model: SparkModel, loop: Loop | ast.Call): boolean {
  const isOverColumns = sourcesOf(model, loop).some(
    (node) => node.kind === "Attribute" && model.kindOf(node.object) === "DataFrame",
  );
  return loop.kind === "While" || isOverColumns || isOverRows(model, loop);
}

/** Whether it runs over the rows that match given values, of which there are mostly few. */
export function isOverKeyedRows(model: SparkModel, loop: Loop): boolean {
  return sourcesOf(model, loop).some((node) => {
    const frame = model.callOf(node)?.receiver;
    return frame !== undefined && model.kindOf(frame) === "DataFrame" && extentOf(model, frame) === "keyed";
  });
}

export function isOverRows(model: SparkModel, loop: Loop | ast.Call): boolean {
  return sourcesOf(model, loop).some((node) => kindOfValue(itemOf(model.valueOf(node))) === "Row");
}

/** What a loop runs over, through variables and comprehensions. */
function sourcesOf(model: SparkModel, loop: Loop | ast.Call, depth = 0): ast.Expression[] {
  return iterablesOf(loop).flatMap((iterable) => {
    const node = iterable && model.resolve(iterable);
    return node?.kind === "Comprehension" && depth < 5 ? sourcesOf(model, node, depth + 1) : (node ?? []);
  });
}

const MAX_HOPS = 5;
const COLUMN_LISTS = words("columns dtypes");

/**
 * Whether a loop runs over a list that is as long as a table is wide, or as long as a caller likes: a frame's columns,
 * a schema's fields, or something handed in from another file. A list that the code picks or works out is mostly short.
 */
export const isOpenEnded = memoizeSearch((model, list: ast.Expression, hops): boolean => {
  if (hops > MAX_HOPS) return false;
  const isAny = (parts: ast.Expression[]): boolean => parts.some((part) => isOpenEnded(model, part, hops + 1));
  const node = model.resolve(list);
  const kind = model.kindOf(node);
  if (kind === "DataFrame") return !isMadeOnDriver(model, node);
  if (kind === "DataType" || kindOfValue(itemOf(model.valueOf(node))) === "Row") return true;
  switch (node.kind) {
    case "Comprehension":
      return isAny(node.clauses.map(({ iterable }) => iterable));
    case "Subscript":
      return node.index.kind === "Slice" && isAny([node.object]);
    case "BinOp":
      if (node.operator.text === "-") return isAny([node.left]);
      return (node.operator.text === "+" || node.operator.text === "|") && isAny([node.left, node.right]);
    case "List":
    case "Tuple":
    case "Set":
      return isAny(node.items.flatMap((item) => (item.kind === "Starred" ? item.value : [])));
    case "Attribute":
      return (model.kindOf(node.object) !== undefined || COLUMN_LISTS.has(node.name.text)) && isAny([node.object]);
    case "Call":
      if (/^(?:builtins|tqdm)\./.test(model.externalName(node.callee) ?? "")) return isAny(node.args);
      return (
        node.callee.kind === "Attribute" && model.valueOf(node.callee).is !== "function" && isAny([node.callee.object])
      );
    case "Name": {
      const bindings = model.file.scopes.bindingsOf(node);
      if (bindings.some(({ kind, scope }) => kind === "parameter" && isUsedHere(model, scope.node)))
        return isAny(originsOf(model, node)?.map((origin) => origin.node) ?? []);
      const isHandedIn = bindings.every((binding) => binding.kind === "parameter" || binding.kind === "import");
      return isHandedIn && model.valueOf(node).is !== "object" && model.externalName(node) === undefined;
    }
    default:
      return false;
  }
});

function isUsedHere(model: SparkModel, owner: ast.Node): boolean {
  return owner.kind === "FunctionDef" && mentionsOf(model, owner).length > 0;
}

/** A frame that the code builds from its own values is as narrow as its author made it. */
const isMadeOnDriver = memoizeSearch((model, frame: ast.Expression, hops): boolean => {
  const { steps, root } = lineageOf(model, frame);
  if (steps.some((step) => step.is("SparkSession.createDataFrame"))) return true;
  const origins = root.kind === "Call" && hops < MAX_HOPS ? originsOf(model, root) : undefined;
  return !!origins?.length && origins.every((origin) => isMadeOnDriver(origin.model, origin.node, hops + 1));
});
