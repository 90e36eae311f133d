/** The expressions that a frame can be, where branches, loops or lists leave more than one. */
import type * as ast from "../../python/ast.js";
import type { Binding } from "../../python/bindings.js";
import { lastName, methodCalledOn } from "../../python/walk.js";
import { words } from "../../shared/collections.js";
import { assignedExpression } from "../infer/definitions.js";
import { reduceTaking } from "../loops.js";
import type { SparkModel } from "../model.js";

const ADDS_UNSEEN = words("extend insert update setdefault");

/** `undefined` unless all are in view. `None` is left out, since no frame is made from it. */
export function alternativesOf(model: SparkModel, node: ast.Expression): ast.Expression[] | undefined {
  const bindings = model.file.scopes.bindingsOf(node);
  const found =
    node.kind === "IfExp"
      ? [node.body, node.orElse]
      : bindings.length > 0
        ? all(bindings.map((binding) => valuesOf(model, binding)))
        : node.kind === "Subscript"
          ? elementsOf(model, node.object)
          : undefined;
  return found?.filter(({ kind }) => kind !== "None");
}

function all(groups: (ast.Expression[] | undefined)[]): ast.Expression[] | undefined {
  return groups.every((group) => group !== undefined) ? groups.flat() : undefined;
}

function valuesOf(model: SparkModel, binding: Binding): ast.Expression[] | undefined {
  if (binding.kind === "loop") return binding.path.length === 0 ? elementsOf(model, binding.iterable) : undefined;
  const owner = binding.kind === "parameter" ? binding.scope.node : undefined;
  const reduce = owner?.kind === "Lambda" ? reduceTaking(model, owner) : undefined;
  if (reduce) return reducedBy(model, reduce);
  const value = assignedExpression(binding);
  return value && [value];
}

/** The frames that a call of `reduce` works through. */
export function reducedBy(model: SparkModel, reduce: ast.Call): ast.Expression[] | undefined {
  const [, list, ...initial] = reduce.args;
  return all([list && elementsOf(model, list), initial]);
}

/** The frames of `reduce(DataFrame.union, frames)`, also with a lambda that does nothing but the union. */
export function unitedBy(model: SparkModel, node: ast.Expression): ast.Expression[] | undefined {
  const combine = node.kind === "Call" ? node.args[0] : undefined;
  if (!combine || !lastName(combine.kind === "Lambda" ? combine.body : combine)?.startsWith("union")) return undefined;
  const reduce = reduceTaking(model, combine);
  return reduce && reducedBy(model, reduce);
}

/** What a list can hold: the items that it starts with, and those appended to it. */
function elementsOf(model: SparkModel, list: ast.Expression, depth = 0): ast.Expression[] | undefined {
  if (list.kind === "List" || list.kind === "Tuple") return list.items;
  if (list.kind === "Comprehension") return [list.element];
  if (depth > 5) return undefined;
  if (list.kind === "Subscript" && list.index.kind === "Slice") return elementsOf(model, list.object, depth + 1);
  const [binding, definition] = [model.file.scopes.soleBindingOf(list), model.definitionOf(list)];
  if (!binding || !definition) return undefined;
  const added = model.file.scopes.usesOf(binding).map((use) => {
    const method = methodCalledOn(use);
    return method?.name === "append" ? method.call.args : ADDS_UNSEEN.has(method?.name ?? "") ? undefined : [];
  });
  return all([elementsOf(model, definition, depth + 1), ...added]);
}
