import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import {
  callMadeOf,
  contains,
  descendants,
  enclosing,
  isExpression,
  lastName,
  methodCalledOn,
  statementOf,
} from "../../../src/python/walk.js";
import type { Binding } from "../../../src/python/bindings.js";
import { groupBy, words } from "../../../src/shared/collections.js";
import { assignedExpression } from "../../../src/spark/infer/definitions.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isBuiltin } from "../../../src/spark/values.js";
import {
  bodyNodes,
  type Callable,
  withHelpers,
  type WorkerCode,
  workerCodeOf,
} from "../../../src/spark/worker-code.js";

type Variable = ast.Name | ast.Attribute;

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
      if (argument?.kind === "Attribute" && isVariable(spark, argument.object) && ADDERS.has(argument.name.text))
        check(context, code, argument.object, undefined, isOnDriver);
      for (const holder of holders) {
        const changed = bodyNodes(holder).filter(
          (node): node is Variable =>
            isVariable(spark, node) && (isChanged(node) || reboundBy(spark, holder, node) !== undefined),
        );
        if (changed.length === 0 || isCalled(spark, holder, isOnDriver)) continue;
        for (const [, [first]] of groupBy(changed, (node) => file.text(node)))
          if (first) check(context, code, first, holder, isOnDriver);
      }
    }
  },
});

/** A name, or an attribute of `self`. */
function isVariable(model: SparkModel, node: ast.Node): node is Variable {
  if (node.kind !== "Attribute") return node.kind === "Name";
  return (
    node.object.kind === "Name" &&
    model.file.scopes.soleBindingOf(node.object)?.kind === "parameter" &&
    model.valueOf(node.object).is === "object"
  );
}

/** For `x = v` after `global x` or `nonlocal x`: the bindings of `x` in the scope that owns it. */
function reboundBy({ file: { scopes } }: SparkModel, holder: Callable, node: Variable): Binding[] | undefined {
  if (node.kind !== "Name" || scopes.bindingAt(node)?.kind !== "assignment") return undefined;
  const declaration = bodyNodes(holder).find(
    (it): it is ast.Global => it.kind === "Global" && it.names.includes(node.id),
  );
  if (!declaration) return undefined;
  let owner = declaration.isNonlocal ? scopes.scopeOf(holder)?.parent : scopes.module;
  while (owner && !owner.bindings.has(node.id)) owner = owner.parent;
  return owner?.bindings.get(node.id);
}

/** The variable's one value from the driver, and every mention of it. */
function stateOf(
  model: SparkModel,
  variable: Variable,
  holder: Callable | undefined,
): { initial?: ast.Expression; uses: ast.Expression[] } {
  const { scopes } = model.file;
  if (variable.kind === "Attribute") {
    const [type, path] = [enclosing(variable, "ClassDef"), model.file.text(variable)];
    const mentions = (type ? descendants(type) : []).filter(
      (node): node is ast.Attribute => node.kind === "Attribute" && model.file.text(node) === path,
    );
    const values = mentions.flatMap((node) =>
      node.parent?.kind === "Assign" && node.parent.value !== node ? [node.parent.value] : [],
    );
    return { initial: values.length === 1 ? values[0] : undefined, uses: mentions };
  }
  const outer = (holder && reboundBy(model, holder, variable)) ?? scopes.bindingsOf(variable);
  const [binding, another] = outer.filter(({ node }) => !holder || !contains(holder, node));
  return binding && !another ? { initial: assignedExpression(binding), uses: scopes.usesOf(binding) } : { uses: [] };
}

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
  return uses.some((use) => callMadeOf(use) && isOnDriver(use));
}

function check(
  context: RuleContext,
  { role, sentAt }: WorkerCode,
  name: Variable,
  holder: Callable | undefined,
  isOnDriver: (node: ast.Node) => boolean,
): void {
  const { spark, file } = context;
  const { initial, uses } = stateOf(spark, name, holder);
  if (!initial) return;
  // What the executors answer from is their own cache.
  if (
    initial.kind === "None" ||
    uses.some((use) => !isOnDriver(use) && statementOf(use)?.kind === "Return" && !isChanged(use))
  )
    return;
  const isCounter = initial.kind === "Call" && spark.externalName(initial.callee) === "collections.Counter";
  if (!isCounter && !isBuiltin(spark.kindOf(initial))) return;
  // Accumulators kept in a list or dict do report back.
  if (descendants(initial).some((node) => isExpression(node) && spark.kindOf(node) === "Accumulator")) return;
  const driverUses = uses.filter((use) => isOnDriver(use) && methodCalledOn(use)?.name !== "clear");
  if (!driverUses.some((use) => use.start > sentAt.end && !isChanged(use))) return;
  const isFilledOnDriver = driverUses.some(isChanged);
  context.report({
    at: name,
    message: `\`${file.text(name)}\` is changed inside ${role}, which works on an executor's copy. The one that the driver reads afterwards never changes. Return the values as rows, or use an accumulator.`,
    atMost: startsBlank(initial) && !isFilledOnDriver ? undefined : "warning",
  });
}

/** Empty or zero, so that the driver has nothing to read but what the executors were to put in. */
function startsBlank(node: ast.Expression): boolean {
  if (node.kind === "Dict") return node.entries.every(({ value }) => startsBlank(value));
  if (node.kind === "List") return node.items.every(startsBlank);
  if (node.kind === "Call") return node.args.length === 0 || lastName(node) === "defaultdict";
  return (node.kind === "Num" || node.kind === "Bool") && !node.value;
}
