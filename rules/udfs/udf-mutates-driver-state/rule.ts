import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { contains, descendants, isExpression, lastName, methodCalledOn } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { assignedExpression } from "../../../src/spark/infer/definitions.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isBuiltin } from "../../../src/spark/values.js";
import {
  bodyNodes,
  type Callable,
  capturedBindings,
  withHelpers,
  type WorkerCode,
  workerCodeOf,
} from "../../../src/spark/worker-code.js";

const ADDERS = words("append extend insert add update setdefault");

export default defineRule({
  id: "udf-mutates-driver-state",
  presets: { recommended: "error" },
  isBug: true,
  file(context) {
    const { spark, file } = context;
    const sent = workerCodeOf(spark).map((code) => ({
      code,
      holders: code.function?.file === file ? withHelpers(spark, code.function.node) : [],
    }));
    const shipped = sent.flatMap(({ holders }) => holders);
    const isOnDriver = (node: ast.Node): boolean => !shipped.some((holder) => contains(holder, node));
    for (const { code, holders } of sent) {
      const { argument } = code;
      // `rdd.foreach(seen.append)`
      if (argument?.kind === "Attribute" && argument.object.kind === "Name" && ADDERS.has(argument.name.text))
        check(context, code, argument.object, undefined, isOnDriver);
      for (const holder of holders) {
        const changed = bodyNodes(holder).filter((node): node is ast.Name => node.kind === "Name" && isChanged(node));
        if (changed.length === 0 || isCalled(spark, holder, isOnDriver)) continue;
        for (const name of changed.filter(({ id }, i) => changed.findIndex((other) => other.id === id) === i))
          check(context, code, name, holder, isOnDriver);
      }
    }
  },
});

/** `x += 1`, `x.append(v)`, `x[k] = v`, and the same at any depth of `x[k]`. */
function isChanged(node: ast.Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "Subscript") return parent.object === node && isChanged(parent);
  if (parent?.kind === "AugAssign") return parent.target === node;
  if (parent?.kind === "Assign") return node.kind === "Subscript" && parent.targets.includes(node);
  return ADDERS.has(methodCalledOn(node)?.name ?? "");
}

function isCalled({ file }: SparkModel, holder: Callable, isOnDriver: (node: ast.Node) => boolean): boolean {
  const binding = holder.kind === "FunctionDef" && holder.decorators.length === 0 && file.scopes.bindingAt(holder);
  const uses = binding ? file.scopes.usesOf(binding) : [];
  return uses.some((use) => use.parent?.kind === "Call" && use.parent.callee === use && isOnDriver(use));
}

function check(
  context: RuleContext,
  { role, sentAt }: WorkerCode,
  name: ast.Name,
  holder: Callable | undefined,
  isOnDriver: (node: ast.Node) => boolean,
): void {
  const { spark, file } = context;
  const [binding, another] = holder ? capturedBindings(spark, holder, name) : file.scopes.bindingsOf(name);
  const initial = assignedExpression(binding);
  if (!binding || another || !initial) return;
  const isCounter = initial.kind === "Call" && spark.externalName(initial.callee) === "collections.Counter";
  if (!isCounter && !isBuiltin(spark.kindOf(initial))) return;
  // Accumulators kept in a list or dict do report back.
  if (descendants(initial).some((node) => isExpression(node) && spark.kindOf(node) === "Accumulator")) return;
  const driverUses = file.scopes.usesOf(binding).filter(isOnDriver);
  if (!driverUses.some((use) => use.start > sentAt.end && !isChanged(use))) return;
  const isFilledOnDriver = driverUses.some(isChanged);
  context.report({
    at: name,
    message: `\`${name.id}\` is changed inside ${role}, which works on an executor's copy. The one that the driver reads afterwards never changes. Return the values as rows, or use an accumulator.`,
    atMost: startsBlank(initial) && !isFilledOnDriver ? undefined : "warning",
  });
}

/** Empty or zero, so that the driver has nothing to read but what the executors were to put in. */
function startsBlank(node: ast.Expression): boolean {
  if (node.kind === "Dict") return node.entries.every(({ value }) => startsBlank(value));
  if (node.kind === "List") return node.items.every(startsBlank);
  if (node.kind === "Call") return node.args.length === 0 || lastName(node) === "defaultdict";
  return node.kind === "Num" && node.value === 0;
}
