import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { enclosing } from "../../../src/python/walk.js";
import { isFrameStep, isJoinStep, operationsIn } from "../../../src/spark/chains.js";
import { termsOf } from "../../../src/spark/columns/expressions.js";
import { isHistoryKnown } from "../../../src/spark/frame-columns.js";
import { decoratorName } from "../../../src/spark/infer/names.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

type Context = RuleContext<{ minSteps: number }>;

const PIPELINE_DECORATOR = /^transforms\.api\.transform|^(?:dlt|pyspark\.pipelines)\.(?:table|view|materialized_view)$/;

function statesColumns(spark: SparkModel, step: SparkCall): boolean {
  if (step.is("DataFrame.select", "DataFrame.selectExpr"))
    return !termsOf(spark, step.node.args, step.name === "select" ? "name" : "sql").some(({ is }) => is === "star");
  return (
    step.is("DataFrame.agg", "DataFrame.toDF", "DataFrame.to", "GroupedData.*", "PandasCogroupedOps.*") ||
    step.is("DataFrame.mapInPandas", "DataFrame.mapInArrow", "DataFrame.unpivot", "DataFrame.melt") ||
    step.is("DataFrameReader.schema", "DataStreamReader.schema") ||
    step.is("SparkSession.sql", "SparkSession.createDataFrame", "SparkSession.range")
  );
}

function changesColumns(step: SparkCall): boolean {
  return isJoinStep(step) || /^withColumn|^drop$/.test(step.name);
}

function check(output: ast.Expression | undefined, isWritten: boolean, context: Context): void {
  const { spark, file, options } = context;
  const owner = output && enclosing(output, "FunctionDef");
  if (!output || !owner || spark.kindOf(output) !== "DataFrame") return;
  const { steps, root } = lineageOf(spark, output);
  const operations = operationsIn(steps.filter(isFrameStep));
  const isDeclared =
    isWritten || owner.decorators.some((node) => PIPELINE_DECORATOR.test(decoratorName(spark.inference, node)));
  const isPublic = !owner.name.text.startsWith("_") && !enclosing(owner, "FunctionDef");
  const isTransform = isDeclared
    ? operations.length > 0
    : isPublic && operations.length >= options.minSteps && operations.some(changesColumns);
  if (!isTransform || steps.some((step) => statesColumns(spark, step))) return;
  if (!isHistoryKnown(spark, output) || isInTest(file, owner)) return;
  context.report({
    at: owner,
    subject: root,
    message: `Nothing in \`${owner.name.text}\` says which columns it takes or gives, so a change upstream passes straight through. Start or end it with a \`select\`.`,
  });
}

export default defineRule({
  id: "missing-schema-contract",
  presets: { palantir: "warning", foundry: "warning" },
  options: { minSteps: { default: 2, description: "The fewest steps that make a plain function a transform." } },
  nodes: { Return: ({ value }, context) => check(value, false, context) },
  calls: { "TransformOutput.write_dataframe": (call, context) => check(call.arguments[0]?.value, true, context) },
});
