/** Whether a loop that changes one column a turn is likely to change many. */
import type * as ast from "../python/ast.js";
import { contains, descendants, enclosing, inBlock, lastName, ownNodes } from "../python/walk.js";
import { words } from "../shared/collections.js";
import { constantOf } from "./constants.js";
import { destinationsOf, nextCall } from "./lineage.js";
import { isOpenEnded, iterablesOf } from "./loop-length.js";
import { type Accumulation, accumulationOf } from "./loops.js";
import type { SparkModel } from "./model.js";

const NAME_TESTS = words("startswith endswith match search fullmatch");

export function mayTouchManyColumns(model: SparkModel, { loop, turns, steps }: Accumulation): boolean {
  const [iterable] = iterablesOf(loop);
  const isLong = turns !== undefined || loop.kind === "While" || (!!iterable && isOpenEnded(model, iterable));
  return isLong && !picksByName(model, loop) && !isDeadEnd(model, loop, steps);
}

const MAX_VALUES = 30;

/** A function in which the frame is never run, stored or handed on is an unfinished draft. */
function isDeadEnd(model: SparkModel, loop: Accumulation["loop"], steps: Accumulation["steps"]): boolean {
  if (loop.kind === "Call" || !enclosing(loop, "FunctionDef")) return false;
  const values = new Set(steps.map(({ node }) => node));
  for (const value of values) {
    const isLocal = value.parent?.kind !== "Assign" || value.parent.targets.every(({ kind }) => kind === "Name");
    if (!isLocal || values.size > MAX_VALUES) return false;
    for (const use of destinationsOf(model, value)) {
      const next = nextCall(model, use)?.node;
      if (next && model.kindOf(next) === "DataFrame") values.add(next);
      else if (use.parent?.kind !== "ExprStatement" && use.parent?.kind !== "Subscript") return false;
    }
  }
  return true;
}

/** Whether the loop's steps run only for items that are picked by name. */
export function picksByName(model: SparkModel, loop: Accumulation["loop"]): boolean {
  const [iterable] = iterablesOf(loop);
  const list = iterable && model.resolve(iterable);
  if (list?.kind === "Comprehension") {
    const isPicked = ({ target, conditions }: ast.Comprehension["clauses"][number]): boolean =>
      conditions.some((condition) => picks(model, condition, target, true));
    if (list.clauses.some(isPicked)) return true;
  }
  if (loop.kind !== "For") return false;
  return ownNodes(loop).every((node) => {
    const step = model.callOf(node);
    return step?.owner !== "DataFrame" || !accumulationOf(model, step) || isGuarded(model, loop, node);
  });
}

function isGuarded(model: SparkModel, loop: ast.For, step: ast.Node): boolean {
  for (let up = step.parent; up && up !== loop; up = up.parent)
    if (up.kind === "If" && inBlock(up.body, step) && picks(model, up.test, loop.target, true)) return true;
  return loop.body.some(
    (statement) =>
      statement.kind === "If" &&
      statement.end <= step.start &&
      statement.body.at(-1)?.kind === "Continue" &&
      picks(model, statement.test, loop.target, false),
  );
}

/** Whether a test has this outcome only for an item with a given prefix, suffix or part, or one on a given list. */
function picks(model: SparkModel, test: ast.Expression, item: ast.Expression, outcome: boolean): boolean {
  if (test.kind === "UnaryOp") return test.operator.text === "not" && picks(model, test.operand, item, !outcome);
  if (test.kind === "BoolOp") {
    const sides = [test.left, test.right].map((side) => picks(model, side, item, outcome));
    return (test.operator.text === "and") === outcome ? sides.includes(true) : !sides.includes(false);
  }
  if (descendants(test).some((part) => isColumnType(model, part))) return false;
  const readsItem = (part: ast.Node): boolean =>
    descendants(part).some((node) => model.file.scopes.bindingsOf(node).some((bound) => contains(item, bound.node)));
  if (test.kind === "Call") return outcome && NAME_TESTS.has(lastName(test) ?? "") && readsItem(test);
  if (test.kind !== "Compare" || test.operators[0]?.text !== (outcome ? "in" : "not in")) return false;
  const [needle, haystack] = test.operands;
  if (!needle || !haystack) return false;
  // `name in frame.columns` only guards against a missing column, and nearly every name passes.
  return readsItem(haystack) ? needle.kind === "Str" : readsItem(needle) && !isFromFrame(model, haystack);
}

/** `field.dataType`, or the second of a pair from `dtypes`. Most of a table's columns can have one type. */
function isColumnType(model: SparkModel, node: ast.Node): boolean {
  if (node.kind === "Attribute") return node.name.text === "dataType";
  const isSecond = node.kind === "Subscript" && constantOf(model, node.index) === 1;
  const pair = isSecond ? node.object : node;
  const binding = pair.kind === "Name" ? model.file.scopes.soleBindingOf(pair) : undefined;
  if (binding?.kind !== "loop" || binding.path.join() !== (isSecond ? "" : "1")) return false;
  const pairs = model.resolve(binding.iterable);
  return pairs.kind === "Attribute" && pairs.name.text === "dtypes";
}

function isFromFrame(model: SparkModel, names: ast.Expression): boolean {
  return descendants(model.resolve(names)).some(
    (node) => node.kind === "Attribute" && model.kindOf(node.object) === "DataFrame",
  );
}
