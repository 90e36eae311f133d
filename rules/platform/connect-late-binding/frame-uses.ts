/** Follows a lazy value forwards, through everything that is built on it. */
import type * as ast from "../../../src/python/ast.js";
import { callTaking, contains, isExpression, type Loop, methodCalledOn } from "../../../src/python/walk.js";
import { actionOf } from "../../../src/spark/actions.js";
import type { SparkModel } from "../../../src/spark/model.js";

const MAX_REACHED = 500;
const LAZY_KINDS = ["DataFrame", "Column", "GroupedData", "DataFrameWriter", "list", "dict"];

export interface Reach {
  /** Every expression that holds the value or a plan built on it. */
  carriers: ast.Expression[];
  /** The lists and dicts that it is put into. */
  stores: ast.Expression[];
}

export function reachOf(model: SparkModel, origin: ast.Expression): Reach {
  const { scopes } = model.file;
  const [carriers, stores] = [new Set([origin]), [] as ast.Expression[]];
  for (const node of carriers) {
    const parent = node.parent?.kind === "Keyword" ? node.parent.parent : node.parent;
    if (carriers.size > MAX_REACHED || !parent) break;
    const taker = callTaking(node);
    const target = parent.kind === "Assign" && parent.value === node ? parent.targets[0] : undefined;
    const isAppended = taker?.callee.kind === "Attribute" && taker.callee.name.text === "append";
    const holder = isAppended ? taker.callee : target?.kind === "Subscript" ? target : undefined;
    if (holder && "object" in holder) stores.push(holder.object);
    const bindings =
      holder && "object" in holder ? scopes.bindingsOf(holder.object) : [target && scopes.bindingAt(target)];
    for (const binding of bindings) for (const use of binding ? scopes.usesOf(binding) : []) carriers.add(use);
    const built = methodCalledOn(node)?.call ?? parent;
    if (!isExpression(built) || actionOf(model, model.callOf(built))) continue;
    if (LAZY_KINDS.includes(model.kindOf(built) ?? "")) carriers.add(built);
    if (built.kind === "Comprehension") stores.push(built);
  }
  return { carriers: [...carriers], stores };
}

/** Whether what one turn of a loop builds is still held in the next. */
export function outlivesTurn(model: SparkModel, origin: ast.Expression, loop: Loop): boolean {
  const { scopes } = model.file;
  const { carriers, stores } = reachOf(model, origin);
  const isKept = (store: ast.Expression): boolean =>
    store === loop || scopes.bindingsOf(store).some(({ node }) => !contains(loop, node));
  const assignments = carriers.flatMap(({ parent }) => (parent?.kind === "Assign" ? [parent] : []));
  const isReadNextTurn = (use: ast.Expression): boolean =>
    use.kind === "Name" &&
    contains(loop, use) &&
    scopes.bindingsOf(use).some(({ node }) => assignments.some((made) => contains(made, node) && made.end >= use.end));
  return stores.some(isKept) || carriers.some(isReadNextTurn);
}
