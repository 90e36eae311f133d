import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { type Edit, functionSpelling, insertAfter, removeStep, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { stringOf } from "../../../src/spark/constants.js";
import { isPlainName, selectedJustBefore } from "../../../src/spark/select-items.js";

function aliased({ spark, file }: RuleContext, item: ast.Expression, name: ast.Expression): Edit | undefined {
  if (!isPlainName(spark, item)) return undefined;
  const alias = `.alias(${file.text(name)})`;
  if (item.kind === "Call") return insertAfter(item, alias);
  const col = functionSpelling(spark, "col", item);
  return col === undefined ? undefined : replace(item, `${col}(${file.text(item)})${alias}`);
}

export default defineRule({
  id: "rename-after-select",
  presets: { palantir: "warning" },
  fix: "safe",
  calls: {
    "DataFrame.withColumnRenamed"(call, context) {
      const { spark } = context;
      const [existing, name] = [stringOf(spark, call.value("existing")), call.value("new")];
      const selected = existing === undefined ? undefined : selectedJustBefore(spark, call, existing);
      if (!selected || !name) return;
      const { select, item, isUnique } = selected;
      const edit = isUnique && select.node === call.receiver ? aliased(context, item, name) : undefined;
      const fix: Fix | undefined = edit && {
        title: "Rename it in the `select`",
        safe: true,
        edits: [edit, removeStep(call.node)],
      };
      context.report({
        at: call,
        message:
          "This renames a column that was just selected, so the `select` no longer shows the schema. Use `alias` in the `select`.",
        fix,
      });
    },
  },
});
