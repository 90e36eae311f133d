import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import type { ApiName } from "../../../src/spark/api.js";
import { stringOf } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isInTest } from "../../../src/spark/test-code.js";
import { type Udf, udfsOf } from "../../../src/spark/udfs.js";
import type { Callable } from "../../../src/spark/worker-code.js";
import { builtInForName, builtInsFor, isNullTest, OPERATORS } from "./built-ins.js";

const NOTES = new Map([
  ["length", " (`size` for an array)"],
  ["split", " (which takes a regular expression)"],
]);
const LIST = new Intl.ListFormat("en-GB");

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
        message: `This UDF sends every row through Python for work that Spark has built in. Use ${LIST.format(names.map(spell))} instead.`,
      });
    }
  },
});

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
