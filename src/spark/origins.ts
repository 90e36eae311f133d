/** Where a value can come from when lineage stops: the branches of a merge, a helper's returns, a helper's callers. */
import type * as ast from "../python/ast.js";
import type { Binding } from "../python/bindings.js";
import { callMadeOf } from "../python/walk.js";
import type { PythonFile } from "../python/file.js";
import { groupBy, memoize, memoizePair } from "../shared/collections.js";
import { assignedExpression } from "./infer/definitions.js";
import { argumentFor } from "./infer/functions.js";
import type { SparkModel } from "./model.js";

export interface Origin {
  /** The model of the file that holds the node. */
  model: SparkModel;
  node: ast.Expression;
}

/** Every expression that can give this one its value, `None` aside; `undefined` when some are out of sight. */
export function originsOf(model: SparkModel, node: ast.Expression): Origin[] | undefined {
  if (node.kind === "Call") return resultsOf(model, node);
  const options =
    node.kind === "IfExp"
      ? [node.body, node.orElse]
      : model.file.scopes.bindingsOf(node).flatMap((binding) => valuesOf(model, binding));
  return inFile(model, options);
}

function inFile(model: SparkModel, options: (ast.Expression | undefined)[]): Origin[] | undefined {
  if (options.length === 0 || !options.every((option) => option !== undefined)) return undefined;
  return options.filter(({ kind }) => kind !== "None").map((node) => ({ model, node }));
}

function resultsOf(model: SparkModel, call: ast.Call): Origin[] | undefined {
  const callee = model.valueOf(call.callee);
  if (callee.is !== "function") return undefined;
  const { node, file } = callee;
  const results = node.kind === "Lambda" ? [node.body] : node.exits.returns.flatMap(({ value }) => value ?? []);
  return inFile(model.modelOf(file), results);
}

/** A parameter gets what the calls in this file give it, unless the function is also passed around. */
function valuesOf(model: SparkModel, binding: Binding): (ast.Expression | undefined)[] {
  if (binding.kind !== "parameter") return [assignedExpression(binding)];
  const owner = binding.scope.node;
  if (owner.kind !== "FunctionDef") return [undefined];
  const mentions = mentionsOf(model, owner);
  if (mentions.length === 0) return [undefined];
  return mentions.map((mention) => {
    const [call, callee] = [callMadeOf(mention), model.valueOf(mention)];
    return call && callee.is === "function" && callee.node === owner
      ? argumentFor(callee, binding.parameter, call)
      : undefined;
  });
}

/** The places in this file that call a function or method, or pass it on. */
export function mentionsOf({ file }: SparkModel, owner: ast.FunctionDef): readonly ast.Expression[] {
  if (owner.parent?.kind === "ClassDef") return attributesByName(file).get(owner.name.text) ?? [];
  const name = file.scopes.bindingAt(owner);
  return name ? file.scopes.usesOf(name) : [];
}

const attributesByName = memoize((file: PythonFile) => groupBy(file.nodesOf("Attribute"), ({ name }) => name.text));

/**
 * For a test that calls itself on origins, and counts its hops. It runs once for a node at each count, as trails that
 * part and meet again would otherwise multiply.
 */
export function memoizeSearch<Subject extends ast.Node>(
  test: (model: SparkModel, node: Subject, hops: number) => boolean,
): (model: SparkModel, node: Subject, hops?: number) => boolean {
  const answersOf = memoizePair((_model: SparkModel, _node: Subject): boolean[] => []);
  return (model, node, hops = 0) => (answersOf(model, node)[hops] ??= test(model, node, hops));
}

/** For a read of a helper's parameter: what this call of the helper passes for it. */
export function argumentBehind(model: SparkModel, call: ast.Call, read: ast.Expression): ast.Expression | undefined {
  const callee = model.valueOf(call.callee);
  if (callee.is !== "function") return undefined;
  const binding = callee.file.scopes.soleBindingOf(read);
  const isOwn = binding?.kind === "parameter" && binding.scope.node === callee.node;
  return isOwn ? argumentFor(callee, binding.parameter, call) : undefined;
}
