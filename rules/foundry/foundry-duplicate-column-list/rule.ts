import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { lastName, ownNodes } from "../../../src/python/walk.js";
import { stringOf, stringsOf } from "../../../src/spark/constants.js";
import { foundryDecorator } from "../../../src/spark/foundry.js";
import type { SparkModel } from "../../../src/spark/model.js";

export default defineRule({
  id: "foundry-duplicate-column-list",
  presets: { foundry: "warning" },
  options: { min: { default: 2, description: "How many of the map's new names the list must repeat." } },
  nodes: {
    FunctionDef(definition, context) {
      const { file, options, spark } = context;
      if (!file.text(definition).includes("select")) return;
      const nodes = ownNodes(definition);
      // In a transform the frame has often been through a library's rename helper, which hides what it is.
      const isTransform = ["transform", "transform_df"].some((name) => foundryDecorator(spark, definition, name));
      const selects = nodes.filter(
        (node): node is ast.Call =>
          node.kind === "Call" &&
          node.callee.kind === "Attribute" &&
          lastName(node) === "select" &&
          (spark.kindOf(node.callee.object) ?? (isTransform ? "DataFrame" : undefined)) === "DataFrame",
      );
      const lists = selects.flatMap(({ args }) => args.map((item) => (item.kind === "Starred" ? item.value : item)));
      const named = lists.filter(
        (list) => list.kind === "Name" && (stringsOf(spark, list)?.length ?? 0) >= options.min,
      );
      if (named.length === 0) return;
      const maps = nodes.flatMap((node) => (node.kind === "Name" ? (renameMap(spark, node) ?? []) : []));
      for (const list of named) {
        const kept = stringsOf(spark, list) ?? [];
        const map = maps.find(({ name, newNames }) => {
          const repeated = kept.filter((column) => newNames.has(column)).length;
          return name.start < list.start && repeated >= options.min && repeated * 2 >= kept.length;
        });
        if (!map) continue;
        context.report({
          at: list,
          message: `\`${file.text(list)}\` repeats the new names in \`${map.name.id}\`, so the two can drift apart. Keep only the wanted columns in the map, and select its \`values()\`.`,
        });
      }
    },
  },
});

function renameMap(spark: SparkModel, name: ast.Name): { name: ast.Name; newNames: Set<string> } | undefined {
  const { model, node } = spark.resolveAnywhere(name);
  if (node.kind !== "Dict") return undefined;
  const newNames = node.entries.flatMap(({ key, value }) => (stringOf(model, key) && stringOf(model, value)) ?? []);
  return newNames.length === node.entries.length ? { name, newNames: new Set(newNames) } : undefined;
}
