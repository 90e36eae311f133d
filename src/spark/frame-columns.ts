/** Columns that are taken from a frame, as `orders.id` or `orders["id"]`. */
import type * as ast from "../python/ast.js";
import { pathOf } from "../python/bindings.js";
import { descendants } from "../python/walk.js";
import { isJoinStep } from "./chains.js";
import { lineageOf } from "./lineage.js";
import type { SparkModel } from "./model.js";

export function isFrameColumn(model: SparkModel, node: ast.Node): node is ast.Attribute | ast.Subscript {
  return (
    (node.kind === "Attribute" || node.kind === "Subscript") &&
    model.kindOf(node.object) === "DataFrame" &&
    model.kindOf(node) === "Column" &&
    (node.kind === "Attribute" || model.kindOf(node.index) === "str")
  );
}

/** Whether two expressions are reads of one variable, with no assignment between them. */
export function isSameVariable({ file }: SparkModel, a: ast.Expression, b: ast.Expression): boolean {
  const path = pathOf(a);
  return path !== undefined && path === pathOf(b) && file.scopes.definitionOf(a) === file.scopes.definitionOf(b);
}

/** Whether an expression takes columns from more than one frame. */
export function spansFrames(model: SparkModel, expression: ast.Node): boolean {
  const [first, ...rest] = descendants(expression).filter((node) => isFrameColumn(model, node));
  return first !== undefined && rest.some(({ object }) => !isSameVariable(model, first.object, object));
}

/** Whether a frame's history is in view all the way back to a read or to a parameter. */
export function isHistoryKnown(model: SparkModel, frame: ast.Expression): boolean {
  const { steps, root } = lineageOf(model, frame);
  if (steps.some((step) => step.is("DataFrame.transform"))) return false;
  return model.kindOf(root) === "DataFrame"
    ? model.file.scopes.soleBindingOf(root)?.kind === "parameter"
    : steps.length > 0;
}

/** Whether a frame comes from a join, or from somewhere out of view that may hold one. */
export function mayFollowJoin(model: SparkModel, frame: ast.Expression): boolean {
  return lineageOf(model, frame).steps.some(isJoinStep) || !isHistoryKnown(model, frame);
}
