import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { memoize, words } from "../../../src/shared/collections.js";
import { frameOf } from "../../../src/spark/columns/flow.js";
import { shown } from "../../../src/spark/columns/names.js";
import { NULL } from "../../../src/spark/columns/term.js";
import { type Io, ioOf, usesDefaultFormat, WRITER_APIS } from "../../../src/spark/io.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const REFUSES_VOID = words("csv jdbc orc parquet");
const reported = memoize((_: RuleContext) => new Set<object>());

/** The format that would have to store the type. A table that already exists has types of its own. */
function formatOf(io: Io, { platform }: RuleContext): string | undefined {
  const fillsTable = io.table !== undefined && io.mode !== undefined && /^(?:append|overwrite-)/.test(io.mode);
  if (fillsTable || io.call.name === "insertInto" || (io.format === "jdbc" && io.mode === "append")) return undefined;

  return io.format ?? (usesDefaultFormat(io) && !platform.startsWith("databricks") ? "parquet" : undefined);
}

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file } = context;
  const io = ioOf(spark, call);
  const format = io && formatOf(io, context);
  if (!io?.frame || !format || !REFUSES_VOID.has(format) || (format === "parquet" && context.isSparkAtLeast("4.1")))
    return;
  for (const { name, computed } of frameOf(spark, io.frame).columns) {
    if (computed?.term !== NULL || reported(context).has(computed)) continue;
    reported(context).add(computed);
    context.report({
      at: computed.step,
      message: `${name === undefined ? "A column" : shown(name)} is a null with no type, which the ${format} write on line ${file.lineOf(call.nameSpan)} refuses${format === "parquet" ? " before Spark 4.1" : ""}. Give it one, as in \`lit(None).cast("string")\`.`,
    });
  }
}

export default defineRule({
  id: "untyped-null-write",
  presets: { recommended: "warning" },
  isBug: true,
  calls: Object.fromEntries(WRITER_APIS.map((api) => [api, check])),
});
