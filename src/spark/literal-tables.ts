/** The literals that a value can be when it is picked out of nested lists and dicts, or passed in by callers. */
import type * as ast from "../python/ast.js";
import type { Binding } from "../python/bindings.js";
import { memoize } from "../shared/collections.js";
import { isChangedInPlace, isMutated, stringOf, unchangedLiteral } from "./constants.js";
import { classBindings, selfBindings } from "./infer/classes.js";
import { assignedExpression } from "./infer/definitions.js";
import type { SparkModel } from "./model.js";
import { type Origin, originsOf } from "./origins.js";

/** Each step can branch, so the search as a whole has a limit. */
const MAX_VISITS = 200;

/** For `job["keys"]`, in a loop over a literal list of jobs: the `keys` of each. `undefined` if some are out of sight. */
export function literalsBehind(model: SparkModel, node: ast.Expression): Origin[] | undefined {
  let visits = 0;
  const all = (origins: Origin[] | undefined): Origin[] | undefined => flatMapAll(origins, follow);

  function follow({ model, node: start }: Origin): Origin[] | undefined {
    const node = visits++ < MAX_VISITS ? unchangedLiteral(model, start) : undefined;
    if (!node) return undefined;
    if (node.kind === "Subscript") {
      const key = stringOf(model, node.index);
      const tables = node.index.kind === "Slice" ? undefined : follow({ model, node: node.object });
      return all(flatMapAll(tables, (table) => (table.node.kind === "Dict" ? valuesIn(table, key) : itemsIn(table))));
    }
    if (node.kind !== "Name" && node.kind !== "Attribute") return [{ model, node }];
    const binding = model.file.scopes.soleBindingOf(node);
    if (binding?.kind === "loop") {
      const dict = dictWhoseValuesFill(binding);
      if (dict) return all(flatMapAll(follow({ model, node: dict }), (table) => valuesIn(table, undefined)));
      if (binding.path.length === 0) return all(flatMapAll(follow({ model, node: binding.iterable }), itemsIn));
    }
    const imported = model.resolveAnywhere(node);
    return all(imported.node === node ? (originsOf(model, node) ?? classConstant(model, node)) : [imported]);
  }

  return follow({ model, node });
}

/** The `table` of `for _, value in table.items()` and `for value in table.values()`. */
function dictWhoseValuesFill({ iterable, path }: Binding & { kind: "loop" }): ast.Expression | undefined {
  if (iterable.kind !== "Call" || iterable.callee.kind !== "Attribute") return undefined;
  const view = path.length === 0 ? "values" : path.join() === "1" ? "items" : undefined;
  return iterable.callee.name.text === view ? iterable.callee.object : undefined;
}

/** `self.KEYS` or `Job.KEYS`. A subclass may override it, so this is a likely value and never a proof. */
function classConstant(model: SparkModel, node: ast.Name | ast.Attribute): Origin[] | undefined {
  if (node.kind !== "Attribute") return undefined;
  const owner = model.valueOf(node.object);
  if (owner.is !== "class" && owner.is !== "object") return undefined;
  const [only, another] = [...classBindings(owner, node.name.text), ...selfBindings(owner, node.name.text)];
  const [home, value] = [model.modelOf(owner.file), assignedExpression(only)];
  if (!only || !value || another || isMutated(home, only) || changedAttributes(home).has(node.name.text))
    return undefined;
  return [{ model: home, node: value }];
}

const changedAttributes = memoize(
  ({ file }: SparkModel) =>
    new Set(
      file
        .nodesOf("Attribute")
        .filter(isChangedInPlace)
        .map(({ name }) => name.text),
    ),
);

function flatMapAll(
  origins: Origin[] | undefined,
  step: (origin: Origin) => Origin[] | undefined,
): Origin[] | undefined {
  const groups = origins?.map(step);
  return groups?.length && groups.every((group) => group !== undefined) ? groups.flat() : undefined;
}

function itemsIn({ model, node }: Origin): Origin[] | undefined {
  return node.kind === "List" || node.kind === "Tuple" ? node.items.map((item) => ({ model, node: item })) : undefined;
}

/** The values under a key, or under any key when it is not known. */
function valuesIn({ model, node }: Origin, wanted: string | undefined): Origin[] | undefined {
  if (node.kind !== "Dict" || node.entries.some(({ key }) => !key)) return undefined;
  return node.entries
    .filter(({ key }) => wanted === undefined || (stringOf(model, key) ?? wanted) === wanted)
    .map(({ value }) => ({ model, node: value }));
}
