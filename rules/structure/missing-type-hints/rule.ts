import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { insertAfter } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callerParameters } from "../../../src/python/signatures.js";
import { returnValue } from "../../../src/spark/infer/functions.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isTestPath } from "../../../src/spark/test-code.js";
import { kindOfValue, UNKNOWN, type Value } from "../../../src/spark/values.js";

export default defineRule({
  id: "missing-type-hints",
  presets: { rocks: "warning", vnlife: { severity: "warning", options: { every: true } } },
  anyPython: true,
  fix: "safe",
  options: { every: { default: false, description: "Ask for every hint, not only those of DataFrames." } },
  nodes: {
    FunctionDef(definition, context) {
      const { file, options, spark } = context;
      if (isTestPath(file.path)) return;
      const parameters = callerParameters(definition).filter(
        (parameter) => !parameter.annotation && (options.every || isFrame(parameterValue(spark, parameter))),
      );
      const lacksResult =
        !definition.returns &&
        definition.name.text !== "__init__" &&
        (options.every || isFrame(resultOf(spark, definition)));
      const missing = [...parameters.map(({ name }) => `\`${name.text}\``), ...(lacksResult ? ["its result"] : [])];
      if (missing.length === 0) return;
      context.report({
        at: definition,
        message: `\`${definition.name.text}\` has no type hint for ${new Intl.ListFormat("en", { type: "disjunction" }).format(missing)}. Annotate it so that readers and tools know what it works on.`,
        fix: annotateFrames(context, definition, parameters, lacksResult),
      });
    },
  },
});

const isFrame = (value: Value): boolean => kindOfValue(value) === "DataFrame";

function parameterValue({ file, inference }: SparkModel, parameter: ast.Parameter): Value {
  const binding = file.scopes.bindingAt(parameter);
  return binding ? inference.valueOfDefinition(binding) : UNKNOWN;
}

function resultOf({ file, inference }: SparkModel, node: ast.FunctionDef): Value {
  return returnValue(inference, { is: "function", node, file });
}

/** Only where `DataFrame` is imported by the time the `def` runs, and nothing may be `None` instead. */
function annotateFrames(
  { file, spark }: RuleContext,
  definition: ast.FunctionDef,
  parameters: ast.Parameter[],
  lacksResult: boolean,
): Fix | undefined {
  const [imported, ...others] = file.scopes.module.bindings.get("DataFrame") ?? [];
  if (!imported || others.length > 0 || imported.conditional || imported.node.start > definition.start)
    return undefined;
  const type = spark.inference.valueOfDefinition(imported);
  if (type.is !== "external" || type.name !== "pyspark.sql.DataFrame") return undefined;

  const edits = parameters
    .filter((parameter) => !parameter.default && isFrame(parameterValue(spark, parameter)))
    .map(({ name }) => insertAfter(name, ": DataFrame"));
  const result = lacksResult ? resultOf(spark, definition) : UNKNOWN;
  if (result.is === "instance" && isFrame(result) && !result.partial) {
    const start = (definition.parameters.at(-1) ?? definition.name).end;
    const toBracket = /^(?:#.*\n|[^#)])*\)(?=\s*:)/.exec(file.code.slice(start, definition.end));
    if (toBracket) edits.push(insertAfter({ start, end: start + toBracket[0].length }, " -> DataFrame"));
  }
  return edits.length > 0 ? { title: "Annotate the DataFrames", safe: true, edits } : undefined;
}
