import { type Edit, functionSpelling, insertAfter, operandText, replace, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { itemsOf } from "../../../src/spark/constants.js";
import { namesOf } from "../../../src/spark/join-keys.js";
import { producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { functionOver, ignoresNulls, PICKS_AN_END, windowParts } from "../../../src/spark/windows.js";

const DEFAULTS = new Map([
  ["asc", "asc_nulls_first"],
  ["desc", "desc_nulls_last"],
]);

function leavesNullsUnsaid(spark: SparkModel, key: ast.Expression): boolean {
  if (spark.kindOf(key) === "str") return true;
  const producer = producerOf(spark, key);
  if (producer) return !producer.name.includes("_nulls_") && !producer.is("functions.expr", "functions.lit");
  // A Column from a parameter or a helper may hold its own sort order.
  return spark.kindOf(key) === "Column" && ["Attribute", "Subscript", "BinOp", "UnaryOp"].includes(key.kind);
}

/**
 * `first("x", ignorenulls=True)` never picks a row whose `x` is null, and rows that tie on `x` give the same value.
 * So only the keys in front of `x` count.
 */
function decidingKeys(spark: SparkModel, pick: SparkCall, keys: ast.Expression[]): ast.Expression[] {
  const column = PICKS_AN_END.has(pick.name) && ignoresNulls(spark, pick) ? pick.value("col") : undefined;
  const picked = column && nameOf(spark, column);
  const position = picked === undefined ? -1 : keys.findIndex((key) => nameOf(spark, key) === picked);
  return position < 0 ? keys : keys.slice(0, position);
}

/** The column that a key sorts by, whichever the direction. */
function nameOf(spark: SparkModel, key: ast.Expression): string | undefined {
  const order = producerOf(spark, key);
  const column = order && /^(?:asc|desc)(?:_|$)/.test(order.name) ? (order.receiver ?? order.value("col")) : key;
  return column && namesOf(spark, [column])?.[0];
}

function spellOutDefault(spark: SparkModel, key: ast.Expression): Edit[] | undefined {
  const explicit = DEFAULTS.get(producerOf(spark, key)?.name ?? "");
  if (explicit) {
    const call = spark.callOf(key);
    const name = call?.node.callee.kind === "Name" ? functionSpelling(spark, explicit, key) : explicit;
    return call && name ? [replace(call.nameSpan, name)] : undefined;
  }
  if (spark.kindOf(key) === "str") {
    const name = functionSpelling(spark, "asc_nulls_first", key);
    return name ? wrap(key, `${name}(`, ")") : undefined;
  }
  const isAtom = operandText(spark.file, key) === spark.file.text(key);
  return isAtom ? [insertAfter(key, ".asc_nulls_first()")] : wrap(key, "(", ").asc_nulls_first()");
}

export default defineRule({
  id: "window-null-order",
  presets: { palantir: "warning" },
  fix: "safe",
  calls: {
    "Column.over"(call, context) {
      const { spark } = context;
      const applied = functionOver(spark, call);
      const name = applied?.name ?? "";
      if (!applied || (name !== "lag" && name !== "lead" && !PICKS_AN_END.has(name))) return;
      const orderBy = windowParts(spark, call.value("window"))?.orderBy;
      const keys = orderBy?.items.flatMap(
        (item) => itemsOf(spark, item.kind === "Starred" ? item.value : item) ?? [item],
      );
      const unsaid = decidingKeys(spark, applied, keys ?? []).filter((key) => leavesNullsUnsaid(spark, key));
      if (!orderBy || unsaid.length === 0) return;
      // A list held in a variable may have other uses, which a sort order would break.
      const edits = unsaid.map((key) => (orderBy.items.includes(key) ? spellOutDefault(spark, key) : undefined));
      context.report({
        at: orderBy,
        message:
          "This ordering does not say where nulls go, and that decides which row is first, last or next. Use `asc_nulls_first`, `desc_nulls_last` or their opposites.",
        fix: edits.every((edit) => edit !== undefined)
          ? { title: "State the order that Spark uses now", safe: true, edits: edits.flat() }
          : undefined,
      });
    },
  },
});
