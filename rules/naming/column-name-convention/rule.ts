import { defineRule } from "../../../src/engine/rule.js";
import { snakeCase } from "../../../src/python/name-words.js";
import { type NamedColumn, namedColumnsOf } from "../../../src/spark/columns/named-columns.js";
import { shown } from "../../../src/spark/columns/names.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isTestPath } from "../../../src/spark/test-code.js";

const BY_ROLE = new Map<string, [RegExp, string]>([
  ["timestamp", [/_at$/, "is a timestamp. End its name with `_at`"]],
  ["date", [/(?:^|_)date$/, "is a date. End its name with `_date`"]],
  ["boolean", [/^is_/, "is a boolean. Start its name with `is_`"]],
  ["count", [/(?:^|_)(?:count|qty)$/, "is a count. End its name with `_count`"]],
]);

/** Words that the convention spells another way, or leaves out. */
const RESPELLINGS: [RegExp, string][] = [
  [/^total_(?=[a-z])/, ""],
  [/^transaction_(?!count\b)/, "tran_"],
  [/_quantity$/, "_qty"],
  [/_duration$/, "_time"],
  [/_phone_(?:number|num|no)$/, "_phone"],
  [/_status_code$/, "_status"],
  [/_(?:last_)?(\d+)_?days$/, "_$1d"],
];

export default defineRule({
  id: "column-name-convention",
  presets: { vnlife: "warning" },
  file(context) {
    if (isTestPath(context.file.path)) return;
    for (const column of namedColumnsOf(context.spark)) {
      // A leading underscore marks a working column.
      if (column.origin === "replaced" || column.name.startsWith("_")) continue;
      const advice = adviceFor(context.spark, column);
      if (advice) context.report({ at: column.node, message: `${shown(column.name)} ${advice}.` });
    }
  },
});

function adviceFor(spark: SparkModel, { name, type, value }: NamedColumn): string | undefined {
  const lower = snakeCase(name);
  const maker = value && lineageOf(spark, value).steps.find((step) => !step.is("Column.over", "Column.alias"));
  const isCount = maker?.owner === "functions" && /^(?:approx_)?count(?:_?[dD]istinct|_if)?$/.test(maker.name);
  const [pattern, advice] = BY_ROLE.get(isCount ? "count" : (type?.name ?? "")) ?? [];
  // A range of days, as in `order_count_7d`, comes after everything else.
  if (pattern && !pattern.test(lower.replace(/_(?:last_)?\d+_?d(?:ays)?$/, ""))) return advice;
  const respelled = RESPELLINGS.reduce((text, [from, to]) => text.replace(from, to), lower);
  return respelled === lower ? undefined : `departs from the naming convention. Call it ${shown(respelled)}`;
}
