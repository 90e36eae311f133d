import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { joinConditionOf, sideOf } from "../../../src/spark/columns/combining.js";
import { frameOf } from "../../../src/spark/columns/flow.js";
import { shown } from "../../../src/spark/columns/names.js";
import { ancestorsOf, type Column, columnsNamed, type Frame } from "../../../src/spark/columns/schema.js";
import { readsIn, type Term, termsIn, usesOperation } from "../../../src/spark/columns/term.js";
import { consumersOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const UNSTABLE_ID = words("monotonically_increasing_id");
const PINS = words("cache persist checkpoint localCheckpoint");

/** The step that generated the ids from which a column is computed. */
function generatorOf(column: Column | undefined, depth = 0): SparkCall | undefined {
  if (!column?.computed || depth > 2) return undefined;
  const { term, step, input } = column.computed;
  if (usesOperation(term, UNSTABLE_ID)) return step;
  const [only, another] = readsIn(term);
  return only && !another ? generatorOf(columnsNamed(input, only.parts.at(-1) ?? "")[0], depth + 1) : undefined;
}

/** Whether the ids are stored once they are made, on the way to this frame or by a statement of its own. */
function isPinned(spark: SparkModel, side: Frame, generator: SparkCall): boolean {
  const between = [...(ancestorsOf(side, ({ step }) => step === generator) ?? [])].flatMap(({ step }) => step ?? []);
  const calls = between.flatMap((step) => [step, ...consumersOf(spark, step.node)]);
  return calls.length === 0 || calls.some((call) => PINS.has(call.name) && call.node.end > generator.node.end);
}

/** For each equality of the join, the name that it takes from each side. */
function keysOf(spark: SparkModel, join: SparkCall, sides: readonly Frame[]): (string | undefined)[][] {
  const condition = joinConditionOf(spark, join);
  if (condition?.by !== "expression") return condition?.names.map((name) => [name, name]) ?? [];
  const isEquality = (term: Term): boolean => term.is === "operation" && term.name === "==";
  return condition.terms
    .flatMap(termsIn)
    .filter(isEquality)
    .map((equality) =>
      [0, 1].map((side) =>
        readsIn(equality)
          .find((read) => sideOf(spark, sides, read, (node) => frameOf(spark, node)) === side)
          ?.parts.at(-1),
      ),
    );
}

export default defineRule({
  id: "unstable-id-join",
  presets: { recommended: "warning" },
  isBug: true,
  calls: {
    "DataFrame.join"(call, context) {
      const { spark, file } = context;
      const sides = frameOf(spark, call.node).inputs;
      if (!sides.some((side) => side.columns.some((column) => column.computed))) return;
      for (const names of keysOf(spark, call, sides)) {
        const generators = sides.map((side, i) => generatorOf(columnsNamed(side, names[i] ?? "")[0]));
        const index = generators.findIndex((generator) => generator !== undefined);
        const [generator, side] = [generators[index], sides[index]];
        if (!generator || !side) continue;
        const areSeparate = generators.every((other) => other !== undefined) && generators[0] !== generators[1];
        if (!areSeparate && isPinned(spark, side, generator)) continue;
        const key = `${shown(names[index] ?? "")} comes from \`monotonically_increasing_id\``;
        context.report({
          at: call,
          message: areSeparate
            ? `${key} on each side. Its values depend on how each frame is partitioned, so rows are paired wrongly or lost. Join on a real key.`
            : `${key} on line ${file.lineOf(generator.nameSpan)}, which can give a row another id each time it is computed. Join on a real key, or checkpoint the frame once it has its ids.`,
        });
        return;
      }
    },
  },
});
