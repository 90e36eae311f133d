import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { groupBy, words } from "../../../src/shared/collections.js";
import { frameOf } from "../../../src/spark/columns/flow.js";
import { listed } from "../../../src/spark/columns/names.js";
import { originOfRepeat } from "../../../src/spark/columns/problems.js";
import { ioOf, usesDefaultFormat, WRITER_APIS } from "../../../src/spark/io.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const REFUSES_REPEATS = words("avro csv delta iceberg json orc parquet");

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file } = context;
  const io = ioOf(spark, call);
  // `insertInto` goes by position, and a sink that is not in view may take anything.
  if (!io?.frame || call.name === "insertInto") return;
  if (!REFUSES_REPEATS.has(io.format ?? "") && (io.isStream || !usesDefaultFormat(io))) return;
  if (io.format === "csv" && context.isSparkAtLeast("4.0")) return;

  const frame = frameOf(spark, io.frame);
  const groups = [...groupBy(frame.columns, ({ key }) => key).values()];
  const names = groups.flatMap(([first, second]) => (second && first?.name !== undefined ? first.name : []));
  if (names[0] === undefined) return;
  const origin = originOfRepeat(frame, names[0]);
  const since = origin ? ` since \`${file.text(origin.nameSpan)}\` on line ${file.lineOf(origin.nameSpan)}` : "";
  context.report({
    at: call,
    subject: io.frame,
    message: `This write fails, because the frame has had ${listed(names)} twice${since}. Drop or rename one${origin?.is("DataFrame.join") ? ", or join on the name so that the key appears once" : ""}.`,
    // Recent releases write such a CSV file, though they cannot read it back by those names.
    atMost: io.format === "csv" && context.settings.sparkVersion === undefined ? "warning" : undefined,
  });
}

export default defineRule({
  id: "duplicate-column",
  presets: { recommended: "error" },
  isBug: true,
  calls: Object.fromEntries(WRITER_APIS.map((api) => [api, check])),
});
