/** How often a loop of any kind runs. */
import type * as ast from "../python/ast.js";
import type { Loop } from "../python/walk.js";
import { turnsOver } from "./loops.js";
import type { SparkModel } from "./model.js";
import { itemOf, kindOfValue } from "./values.js";

/** A `reduce` call counts as a loop over its second argument. */
function iterablesOf(loop: Loop | ast.Call): (ast.Expression | undefined)[] {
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
  const followsData = (iterable: ast.Expression | undefined, depth: number): boolean => {
    if (!iterable || depth > 5) return false;
    const node = model.resolve(iterable);
    if (node.kind === "Comprehension") return iterablesOf(node).some((inner) => followsData(inner, depth + 1));
    if (node.kind === "Attribute" && model.kindOf(node.object) === "DataFrame") return true;
    return kindOfValue(itemOf(model.valueOf(node))) === "Row";
  };
  return loop.kind === "While" || iterablesOf(loop).some((iterable) => followsData(iterable, 0));
}
