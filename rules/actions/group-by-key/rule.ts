import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callTaking } from "../../../src/python/walk.js";
import { consumersOf, destinationsOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

/** Each reduction, and the function of two values that `reduceByKey` needs for it. */
const REDUCTIONS = new Map([
  ["builtins.sum", "lambda a, b: a + b"],
  ["builtins.min", "min"],
  ["builtins.max", "max"],
  ["builtins.len", undefined],
]);

export default defineRule({
  id: "group-by-key",
  presets: { recommended: "warning" },
  fix: "unsafe",
  calls: {
    "RDD.groupByKey"(call, context) {
      const { spark } = context;
      const [next] = consumersOf(spark, call.node);
      if (!next || destinationsOf(spark, call.node).length > 1) return;
      if (!onlyReduces(spark, next) || isInTest(context.file, call.node)) return;
      const combine = REDUCTIONS.get(spark.externalName(next.value("f")) ?? "");
      const isPlain = next.receiver === call.node && !call.node.parentheses && call.arguments.length === 0;
      context.report({
        at: call,
        message:
          "`groupByKey` shuffles every value, only for the next step to reduce them. `reduceByKey` or `aggregateByKey` combines them before the shuffle.",
        fix:
          combine !== undefined && isPlain
            ? {
                title: "Use `reduceByKey`",
                safe: false,
                edits: [replace({ start: call.nameSpan.start, end: next.node.end }, `reduceByKey(${combine})`)],
              }
            : undefined,
      });
    },
  },
});

function onlyReduces(spark: SparkModel, step: SparkCall): boolean {
  const mapper = step.is("RDD.mapValues", "RDD.map") ? step.value("f") : undefined;
  if (!mapper) return false;
  if (step.name === "mapValues" && REDUCTIONS.has(spark.externalName(mapper) ?? "")) return true;
  const value = spark.valueOf(mapper);
  const parameter =
    value.is === "function" && value.file === spark.file && !value.self ? value.node.parameters[0] : undefined;
  const binding = parameter && spark.file.scopes.bindingAt(parameter);
  const uses = binding ? spark.file.scopes.usesOf(binding) : [];
  const groups = step.name === "mapValues" ? uses : uses.filter((use) => !itemAt(use, 0)).map((use) => itemAt(use, 1));
  return groups.length > 0 && groups.every((group) => group !== undefined && isReduced(spark, group));
}

function itemAt({ parent }: ast.Expression, position: number): ast.Expression | undefined {
  return parent?.kind === "Subscript" && parent.index.kind === "Num" && parent.index.value === position
    ? parent
    : undefined;
}

function isReduced(spark: SparkModel, group: ast.Expression): boolean {
  const call = callTaking(group);
  const name = spark.externalName(call?.callee) ?? "";
  return call?.args[0] === group && (REDUCTIONS.has(name) || (name === "builtins.list" && isReduced(spark, call)));
}
