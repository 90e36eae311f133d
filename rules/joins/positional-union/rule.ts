import type { Report, RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { reducedBy } from "../../../src/spark/columns/alternatives.js";
import { frameOf } from "../../../src/spark/columns/flow.js";
import { haveOneLayout } from "../../../src/spark/columns/layouts.js";
import { shareAncestor } from "../../../src/spark/columns/schema.js";
import { haveSameNames, mismatchOf } from "../../../src/spark/columns/set-operations.js";
import { ioOf } from "../../../src/spark/io.js";
import { nextCall, producerOf } from "../../../src/spark/lineage.js";
import { accumulationOf, reduceTaking } from "../../../src/spark/loops.js";
import { hasOutsideLayout, isRead, shareMaker } from "../../../src/spark/makers.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

interface Risk {
  /** `unionByName` would refuse the sides. */
  namesDiffer: boolean;
  isMild: boolean;
}

function riskOf(call: SparkCall | undefined, { spark, options, settings }: RuleContext): Risk | undefined {
  if (!call?.is("DataFrame.union")) return undefined;
  const operands = call.node.args.length === 2 ? call.node.args : [call.receiver, call.value("other")];
  const sides = operands.filter((side) => side !== undefined);
  const [left, right] = sides.map((side) => frameOf(spark, side));
  const isLaidOutHere = (): boolean => !options.every && !sides.some((side) => hasOutsideLayout(spark, side));
  if (!left || !right) return { namesDiffer: false, isMild: isLaidOutHere() };
  const areInView = left.isComplete && right.isComplete;
  const risk = { namesDiffer: areInView && !haveSameNames(left, right), isMild: false };
  if (options.every) return risk;
  if (mismatchOf(spark, call))
    return settings.rules.some(({ rule }) => rule.id === "union-column-mismatch") ? undefined : risk;
  // With both lists in view and no name out of place, the pairing is the author's own.
  if ((areInView && left.columns.length === right.columns.length) || haveOneLayout(spark, sides, true))
    return undefined;
  const areMadeAlike = (): boolean => {
    const loop = accumulationOf(spark, call)?.loop;
    if (loop?.kind === "Call") return !foldsUnlikeFrames(spark, loop);
    const [first, second] = sides;
    return (!!first && !!second && shareMaker(spark, first, second)) || isLaidOutHere();
  };
  return { ...risk, isMild: shareAncestor(left, right) || (!risk.namesDiffer && areMadeAlike()) };
}

/** Whether a `reduce` is seen to take unlike frames whose layout is decided out of sight. */
function foldsUnlikeFrames(spark: SparkModel, reduce: ast.Call): boolean {
  const [first, ...others] = reducedBy(spark, reduce) ?? [];
  if (!first) return false;
  if (others.length > 0)
    return (
      others.some((other) => !shareMaker(spark, first, other)) &&
      [first, ...others].some((frame) => hasOutsideLayout(spark, frame))
    );
  // Parquet from a list of paths is one data set in parts. Text files and tables each have their own layout.
  return isRead(spark, first) && ioOf(spark, producerOf(spark, first))?.format !== "parquet";
}

function finding({ file }: RuleContext, name: ast.Span, fixed: ast.Span[]): Report {
  const edits = fixed.map((span) => replace(span, "unionByName"));
  return {
    at: name,
    message: `\`${file.text(name)}\` pairs columns by position, so a different order on one side mixes up their values with no error. Use \`unionByName\`.`,
    fix: edits.length > 0 ? { title: "Use `unionByName`", safe: false, edits } : undefined,
  };
}

export default defineRule({
  id: "positional-union",
  presets: { recommended: "warning", "feature-store": { severity: "error", options: { every: true } } },
  options: { every: { default: false, description: "Also flag a union whose sides are known to line up." } },
  fix: "unsafe",
  calls: {
    "DataFrame.union"(call, context) {
      const { spark, file, options } = context;
      // The first of several unions on a line speaks for them all.
      const joinsIn = (other: SparkCall | undefined): other is SparkCall =>
        !options.every &&
        !!other &&
        file.lineOf(other.nameSpan) === file.lineOf(call.nameSpan) &&
        !!riskOf(other, context);
      if (!riskOf(call, context) || joinsIn(spark.callOf(call.receiver))) return;
      const run = [call];
      for (let next = nextCall(spark, call.node); joinsIn(next); next = nextCall(spark, next.node)) run.push(next);
      const risks = run.map((union) => riskOf(union, context));
      const fixed = run.filter((_, i) => !risks[i]?.namesDiffer).map(({ nameSpan }) => nameSpan);
      const isMild = risks.every((risk) => risk?.isMild) || (!options.every && isInTest(file, call.node));
      const atMost = isMild ? "notice" : undefined;
      context.report({ ...finding(context, call.nameSpan, fixed), at: call, atMost });
    },
  },
  names: { Attribute: ["union", "unionAll"] },
  nodes: {
    Attribute(node, context) {
      const { spark, options } = context;
      const reduce = reduceTaking(spark, node);
      if (!reduce || spark.externalName(node.object) !== "pyspark.sql.DataFrame") return;
      const frames = options.every ? undefined : reducedBy(spark, reduce);
      if (frames?.length && haveOneLayout(spark, frames, false)) return;
      const atMost = options.every || foldsUnlikeFrames(spark, reduce) ? undefined : "notice";
      context.report({ ...finding(context, node.name, [node.name]), atMost });
    },
  },
});
