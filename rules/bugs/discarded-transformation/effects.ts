/** Whether a call does anything but return a frame. */
import type * as ast from "../../../src/python/ast.js";
import { words } from "../../../src/shared/collections.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { bodyNodes } from "../../../src/spark/worker-code.js";

const HAS_EFFECT = words("cache persist unpersist checkpoint localCheckpoint sql");
const LAZY_KINDS = words("DataFrame GroupedData Column WindowSpec");
const ACTS = words("Raise Assert Global Delete Try With Yield Await Print");

export function hasEffect(model: SparkModel, step: SparkCall): boolean {
  if (!step.is("DataFrame.transform")) return step.owner === "DataFrame" && HAS_EFFECT.has(step.name);
  return !onlyBuildsPlans(model, step.value("func"));
}

/** A function of the project whose every call is a lazy one of Spark's, and that stores and checks nothing. */
export function onlyBuildsPlans(from: SparkModel, callee: ast.Expression | undefined): boolean {
  const value = callee && from.valueOf(callee);
  if (value?.is !== "function" || (value.node.kind === "FunctionDef" && value.node.decorators.length > 0)) return false;
  const model = from.modelOf(value.file);
  const nodes = bodyNodes(value.node);
  const isLazy = (node: ast.Node): boolean => {
    if (node.kind === "Assign") return node.targets.every(({ kind }) => kind === "Name");
    if (node.kind === "AugAssign") return node.target.kind === "Name";
    if (node.kind !== "Call") return !ACTS.has(node.kind);
    const call = model.callOf(node);
    return (
      LAZY_KINDS.has(call?.entry?.returns ?? "") && !HAS_EFFECT.has(call?.name ?? "") && call?.name !== "transform"
    );
  };
  // With no step of its own, it is a hook for a subclass to fill in.
  return nodes.some(({ kind }) => kind === "Call") && nodes.every(isLazy);
}

/** Such a function can be a check that the columns exist. */
export function onlySelects(from: SparkModel, callee: ast.Expression): boolean {
  const value = from.valueOf(callee);
  if (value.is !== "function") return false;
  const model = from.modelOf(value.file);
  const steps = bodyNodes(value.node).flatMap((node) => model.callOf(node) ?? []);
  return steps.every((step) => step.owner !== "DataFrame" || step.is("DataFrame.select", "DataFrame.selectExpr"));
}
