/** Values that are fixed when the code is written, through variables and imports. */
import type * as ast from "../python/ast.js";
import type { Binding } from "../python/bindings.js";
import type { PythonFile } from "../python/file.js";
import { callTaking, lastName, methodCalledOn } from "../python/walk.js";
import { memoize, words } from "../shared/collections.js";
import { assignedExpression, definingExpression } from "./infer/definitions.js";
import { argumentFor } from "./infer/functions.js";
import type { SparkModel } from "./model.js";

/** `null` is Python's `None`; an array is a list, tuple or set. */
export type Constant = string | number | boolean | null | Constant[];

const MAX_DEPTH = 30;
const MAX_LENGTH = 100_000;
const known = memoize((_: SparkModel) => new Map<ast.Expression, Constant | undefined>());

export function constantOf(model: SparkModel, node: ast.Expression | undefined, depth = 0): Constant | undefined {
  if (!node || depth > MAX_DEPTH) return undefined;
  if (node.kind === "Str" || node.kind === "Num" || node.kind === "Bool") return node.value;
  if (node.kind === "Call" || node.kind === "Compare" || node.kind === "Subscript") return undefined;
  const results = known(model);
  if (!results.has(node)) {
    const value = evaluate(model, node, depth + 1);
    results.set(
      node,
      (typeof value === "string" || Array.isArray(value)) && value.length > MAX_LENGTH ? undefined : value,
    );
  }
  return results.get(node);
}

export function stringOf(model: SparkModel, node: ast.Expression | undefined): string | undefined {
  const value = constantOf(model, node);
  return typeof value === "string" ? value : undefined;
}

/** One string or a list of them, as `on=` and `subset=` take. */
export function stringsOf(model: SparkModel, node: ast.Expression | undefined): string[] | undefined {
  const items = [constantOf(model, node)].flat();
  return items.every((item) => typeof item === "string") ? items : undefined;
}

function evaluate(model: SparkModel, node: ast.Expression, depth: number): Constant | undefined {
  const inner = (part: ast.Expression): Constant | undefined => constantOf(model, part, depth);
  switch (node.kind) {
    case "None":
      return null;
    case "List":
    case "Tuple":
    case "Set": {
      const groups = node.items.map((item) => (item.kind === "Starred" ? inner(item.value) : [inner(item)]));
      const items = groups.flatMap((group) => (Array.isArray(group) ? group : [undefined]));
      return items.every((item) => item !== undefined) ? items : undefined;
    }
    case "FString": {
      const parts = node.parts.map((part) =>
        typeof part === "string" ? part : part.formatted ? undefined : inner(part.value),
      );
      return parts.every((part) => typeof part === "string" || Number.isInteger(part)) ? parts.join("") : undefined;
    }
    case "UnaryOp": {
      const operand = inner(node.operand);
      return node.operator.text === "-" && typeof operand === "number" ? -operand : undefined;
    }
    case "BinOp":
      return operate(inner(node.left), node.operator.text, inner(node.right));
    case "Name":
    case "Attribute": {
      const defining = definingExpression(model.project, model.file, node);
      const value = defining && constantOf(model.modelOf(defining.file), defining.node, depth);
      return defining && Array.isArray(value) && mayBeChanged(model, node, defining.file, defining.binding)
        ? undefined
        : value;
    }
    default:
      return undefined;
  }
}

function operate(left: Constant | undefined, operator: string, right: Constant | undefined): Constant | undefined {
  if (typeof left === "number" && typeof right === "number") {
    return operator === "+"
      ? left + right
      : operator === "-"
        ? left - right
        : operator === "*"
          ? left * right
          : undefined;
  }
  if (operator !== "+") return undefined;
  if (typeof left === "string" && typeof right === "string") return left + right;
  return Array.isArray(left) && Array.isArray(right) ? [...left, ...right] : undefined;
}

function mayBeChanged(model: SparkModel, node: ast.Expression, file: PythonFile, binding: Binding): boolean {
  const local = model.file.scopes.soleBindingOf(node);
  return (
    isMutated(model.modelOf(file), binding) || (local !== undefined && local !== binding && isMutated(model, local))
  );
}

const MUTATORS = words("append extend insert remove pop clear sort reverse add discard update setdefault popitem");

/** Whether this very mention of a container changes it: `names.append(x)`, `names += more`, `names[0] = x`. */
export function isChangedInPlace(use: ast.Expression): boolean {
  const { parent } = use;
  if (MUTATORS.has(methodCalledOn(use)?.name ?? "")) return true;
  if (parent?.kind === "AugAssign") return parent.target === use;
  if (parent?.kind !== "Subscript" || parent.object !== use) return false;
  const statement = parent.parent;
  return (
    statement?.kind === "Delete" ||
    (statement?.kind === "Assign" && statement.value !== parent) ||
    (statement?.kind === "AugAssign" && statement.target === parent)
  );
}

/** Whether a list, set or dict may be changed in place after this binding: directly, by an alias or by a helper. */
export function isMutated(model: SparkModel, binding: Binding, depth = 0): boolean {
  const { scopes } = model.file;
  return scopes.usesOf(binding).some((use) => {
    const { parent } = use;
    if (isChangedInPlace(use)) return true;
    const alias = parent?.kind === "Assign" && parent.targets[0] ? scopes.bindingAt(parent.targets[0]) : undefined;
    if (alias) return depth > 3 || isMutated(model, alias, depth + 1);
    const call = callTaking(use);
    return call !== undefined && (lastName(call) === "shuffle" || helperMayChange(model, call, use, depth));
  });
}

function helperMayChange(model: SparkModel, call: ast.Call, argument: ast.Expression, depth: number): boolean {
  const callee = model.valueOf(call.callee);
  if (callee.is !== "function") return false;
  const parameter = callee.node.parameters.find((each) => argumentFor(callee, each, call) === argument);
  const binding = parameter && callee.file.scopes.bindingAt(parameter);
  if (!binding || depth > 1) return true;
  const isHandedBack = callee.file.scopes.usesOf(binding).some(({ parent }) => parent?.kind === "Return");
  return isHandedBack || isMutated(model.modelOf(callee.file), binding, depth + 1);
}

/**
 * The items of a literal list, tuple or set, through variables of this file. `undefined` when it has a `*` item or
 * may be changed in place.
 */
export function itemsOf(model: SparkModel, node: ast.Expression | undefined): ast.Expression[] | undefined {
  const literal = node && unchangedLiteral(model, node);
  const isSequence = literal?.kind === "List" || literal?.kind === "Tuple" || literal?.kind === "Set";
  return isSequence && !literal.items.some((item) => item.kind === "Starred") ? literal.items : undefined;
}

/** `model.resolve`, but `undefined` when a variable on the way may be changed in place. */
export function unchangedLiteral(model: SparkModel, node: ast.Expression): ast.Expression | undefined {
  let current = node;
  for (let hops = 0; hops < MAX_DEPTH; hops++) {
    const binding = model.file.scopes.soleBindingOf(current);
    const next = assignedExpression(binding);
    if (!binding || !next) return current;
    if (isMutated(model, binding)) return undefined;
    current = next;
  }
  return undefined;
}
