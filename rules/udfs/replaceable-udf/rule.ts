import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import type { ApiName } from "../../../src/spark/api.js";
import { stringOf } from "../../../src/spark/constants.js";
import { frameCallAround, lineageOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { originsOf } from "../../../src/spark/origins.js";
import { isBounded, sizeOf } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";
import { type Udf, udfsOf, usesOfUdf } from "../../../src/spark/udfs.js";
import type { Callable } from "../../../src/spark/worker-code.js";
import { builtInForName, builtInsFor, isNullTest, OPERATORS } from "./built-ins.js";

const NOTES = new Map([
  ["length", " (`size` for an array)"],
  ["split", " (which takes a regular expression)"],
]);

export default defineRule({
  id: "replaceable-udf",
  presets: { recommended: "warning" },
  options: { max: { default: 3, description: "The most different built-ins that a replacement may need." } },
  file(context) {
    const { spark, file, options } = context;
    for (const udf of udfsOf(spark)) {
      if (udf.flavor !== "python" || isInTest(file, udf.node) || !givesScalar(spark, udf)) continue;
      const names = [...new Set(replacementFor(spark, udf))].filter((name) => name !== "");
      const isAvailable = (name: string): boolean =>
        name === OPERATORS || context.canUse((name.includes(".") ? name : `functions.${name}`) as ApiName);
      if (names.length === 0 || names.length > options.max || !names.every(isAvailable)) continue;
      context.report({
        at: udf.nameSpan,
        message: `This UDF sends every row through Python for work that Spark has built in. Use ${listed(names.map(spell))} instead.`,
        atMost: costsLittle(spark, udf) ? "notice" : undefined,
      });
    }
  },
});

/** Whether every frame that it is seen to run on was cut down first, or has been through Python already. */
function costsLittle(model: SparkModel, udf: Udf): boolean {
  const frames = usesOfUdf(model, udf).map((use) => frameCallAround(model, use)?.receiver);
  return (
    frames.length > 0 && frames.every((frame) => frame && (isBounded(model, frame) || isCutOrInPython(model, frame)))
  );
}

function isCutOrInPython(model: SparkModel, frame: ast.Expression, isInHelper = false): boolean {
  const { steps, root } = lineageOf(model, frame);
  if (steps.some((step) => step.is("GroupedData.*", "RDD.*") || isDistinctKeys(model, step))) return true;
  const results = root.kind === "Call" && !isInHelper ? originsOf(model, root) : undefined;
  return !!results?.length && results.every((result) => isCutOrInPython(result.model, result.node, true));
}

function isDistinctKeys(model: SparkModel, step: SparkCall): boolean {
  return step.is("DataFrame.distinct") && sizeOf(model, step.node) === "reduced";
}

function spell(name: string): string {
  return name === OPERATORS ? name : `\`${name}\`${NOTES.get(name) ?? ""}`;
}

/** Arithmetic and slices mean something else on vectors and lists. */
function givesScalar(model: SparkModel, { returnType, function: body }: Udf): boolean {
  if (!returnType) return true;
  const { model: home, node } = model.resolveAnywhere(returnType);
  const name = stringOf(home, node) ?? (node.kind === "Call" ? home.externalName(node.callee) : undefined);
  if (name === undefined || /vector|matrix|struct|map|binary|\w[ :]+\w/i.test(name)) return false;
  const result = body && soleResults(body.node)?.at(-1);
  const isSplit = result?.kind === "Call" && result.callee.kind === "Attribute" && result.callee.name.text === "split";
  return isSplit || !/array/i.test(name);
}

function replacementFor(model: SparkModel, { argument, function: body }: Udf): string[] {
  if (!body) return [(argument && builtInForName(model, argument)) ?? ""];
  const parts = soleResults(body.node) ?? [];
  const names = parts.map((part) => builtInsFor(model.modelOf(body.file), body.node, part));
  if (!names.every((found) => found !== undefined)) return [];
  return parts.length > 1 ? ["when", ...names.flat()] : names.flat();
}

/** The tests and results of a function made only of `if` and `return`, less its docstring and null guards. */
function soleResults(node: Callable): ast.Expression[] | undefined {
  return node.kind === "Lambda" ? [node.body] : partsOf(node.body);
}

function partsOf(block: ast.Statement[]): ast.Expression[] | undefined {
  const parts: ast.Expression[] = [];
  for (const statement of block) {
    if (statement.kind === "Return") {
      if (statement.value && statement.value.kind !== "None") parts.push(statement.value);
    } else if (statement.kind === "If") {
      const [taken, other] = [partsOf(statement.body), partsOf(statement.orElse)];
      if (!taken || !other) return undefined;
      const isGuard = isNullTest(statement.test) && (taken.length === 0 || other.length + parts.length === 0);
      parts.push(...(isGuard ? [] : [statement.test]), ...taken, ...other);
    } else if (statement.kind !== "ExprStatement" || statement.value.kind !== "Str") return undefined;
  }
  return parts;
}

/** `Intl.ListFormat` would do, but takes as long to load as ten files take to check. */
function listed(items: string[]): string {
  return [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(" and ");
}
