import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { functionSpelling, quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callMadeOf, contains, statementOf } from "../../../src/python/walk.js";
import { isJoinStep } from "../../../src/spark/chains.js";
import { nameKey } from "../../../src/spark/columns/names.js";
import { stringOf } from "../../../src/spark/constants.js";
import { isFrameColumn, isSameVariable, mayFollowJoin, spansFrames } from "../../../src/spark/frame-columns.js";
import { chainOf, destinationsOf, frameCallAround, inputOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { columnSetBy } from "../../../src/spark/new-columns.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

type Access = ast.Attribute | ast.Subscript;

/** The steps chained between the frame and `step`. `undefined` when that chain starts from something else. */
function stepsBetween(spark: SparkModel, frame: ast.Expression, step: SparkCall): SparkCall[] | undefined {
  const chain = chainOf(spark, step);
  const start = chain[0] && inputOf(chain[0]);
  return start && isSameVariable(spark, start, frame) ? chain.slice(0, -1) : undefined;
}

function tellsFramesApart(spark: SparkModel, frame: ast.Expression, step: SparkCall): boolean {
  if (isJoinStep(step) || !step.receiver) return true;
  return stepsBetween(spark, frame, step)?.some(isJoinStep) ?? mayFollowJoin(spark, step.receiver);
}

const MAX_HOPS = 3;

/** For a column outside any step: it meets another frame's column, or variables carry it to a step that needs it. */
function isKeptForJoin(spark: SparkModel, frame: ast.Expression, node: ast.Expression, hops = 0): boolean {
  const statement = statementOf(node);
  const value = statement && "value" in statement ? statement.value : undefined;
  if (!value || !contains(value, node) || hops > MAX_HOPS) return false;
  const isNeededAt = (use: ast.Expression): boolean => {
    const step = frameCallAround(spark, use);
    return step ? tellsFramesApart(spark, frame, step) : use !== value && isKeptForJoin(spark, frame, use, hops + 1);
  };
  return spansFrames(spark, value) || destinationsOf(spark, value).some(isNeededAt);
}

/** Whether the name means the same column after this step as before. */
function keepsColumn(spark: SparkModel, step: SparkCall, name: string | undefined): boolean {
  if (step.is("DataFrame.select"))
    return (
      step.items.every((item) => /^\w+$/.test(stringOf(spark, item) ?? "")) &&
      step.items.some((item) => stringOf(spark, item) === name)
    );
  const made = columnSetBy(spark, step);
  if (made !== undefined) return name !== undefined && /^\w+$/.test(name) && nameKey(made) !== nameKey(name);
  return step.is("DataFrame.filter", "DataFrame.orderBy", "DataFrame.limit", "DataFrame.distinct", "DataFrame.groupBy");
}

function byName({ spark, file }: RuleContext, access: Access, step: SparkCall): Fix | undefined {
  const name = access.kind === "Attribute" ? access.name.text : stringOf(spark, access.index);
  const col = functionSpelling(spark, "col", access);
  const isSameColumn = stepsBetween(spark, access.object, step)?.every((between) => keepsColumn(spark, between, name));
  // `transform` hands its arguments to code that may use them on any frame.
  if (!col || !isSameColumn || step.is("DataFrame.transform")) return undefined;
  const argument = access.kind === "Attribute" ? quoted(file, access.name.text, access) : file.text(access.index);
  return { title: `Use \`${col}\``, safe: true, edits: [replace(access, `${col}(${argument})`)] };
}

function check(access: Access, context: RuleContext): void {
  const { spark, file } = context;
  const { parent } = access;
  const isRead =
    !callMadeOf(access) &&
    !(parent?.kind === "Assign" && parent.value !== access) &&
    !(parent?.kind === "AugAssign" && parent.target === access) &&
    parent?.kind !== "Delete";
  if (!isRead || !isFrameColumn(spark, access) || file.scopes.definitionOf(access)) return;
  const step = frameCallAround(spark, access);
  if (step ? tellsFramesApart(spark, access.object, step) : isKeptForJoin(spark, access.object, access)) return;
  context.report({
    at: access,
    subject: access.object,
    message:
      "Taking a column from its frame ties the expression to that variable, and to the frame as it was then. Refer to the column by name.",
    fix: step && byName(context, access, step),
  });
}

export default defineRule({
  id: "dataframe-column-access",
  presets: { palantir: "warning", foundry: "warning" },
  fix: "safe",
  nodes: { Attribute: check, Subscript: check },
});
