import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { canBothRun } from "../../../src/python/branches.js";
import { groupBy, words } from "../../../src/shared/collections.js";
import { type Io, ioOf, usesDefaultFormat } from "../../../src/spark/io.js";
import { locationKey } from "../../../src/spark/locations.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { mentionsSetting } from "../../../src/spark/setting-calls.js";
import { isInTest } from "../../../src/spark/test-code.js";

const THROWAWAY_SINKS = new Set(["console", "memory", "noop"]);

const STARTS = words("start toTable");

export default defineRule({
  id: "stream-checkpoint",
  presets: { recommended: "warning" },
  isBug: true,
  file(context) {
    const { spark, file } = context;
    const streams = file
      .attributesNamed(STARTS)
      .flatMap(({ parent }) => ioOf(spark, spark.callOf(parent)) ?? [])
      .filter(({ call, isStream }) => isStream && !isInTest(file, call.node));
    if (streams.length === 0) return;

    for (const stream of streams) {
      if (!stream.isComplete || stream.options.has("checkpointlocation") || !keepsItsOutput(stream)) continue;
      if (mentionsSetting(spark, "spark.sql.streaming.checkpointLocation")) break;
      context.report({
        at: stream.call,
        message:
          "This stream has no `checkpointLocation`, so it either fails to start or forgets its progress on a restart. Give it a lasting path of its own.",
      });
    }

    const checkpointOf = ({ options }: Io): ast.Expression | undefined => options.get("checkpointlocation")?.value;
    for (const [key, [first, ...others]] of groupBy(streams, (stream) => locationKey(spark, checkpointOf(stream)))) {
      for (const other of key === undefined ? [] : others) {
        if (!first || !goToDifferentSinks(spark, first, other) || !canBothRun(first.call.node, other.call.node))
          continue;
        context.report({
          at: checkpointOf(other) ?? other.call,
          subject: other.frame,
          message: `The stream on line ${file.lineOf(first.call.nameSpan)} uses this checkpoint too, so one would take over the other's progress. Give each stream its own.`,
        });
      }
    }
  },
});

function keepsItsOutput(stream: Io): boolean {
  return stream.format === undefined ? usesDefaultFormat(stream) : !THROWAWAY_SINKS.has(stream.format);
}

/** The same checkpoint with the same sink is a restart. */
function goToDifferentSinks(spark: SparkModel, ...streams: Io[]): boolean {
  const sinks = streams.map(({ table, path, options, steps }) => {
    const handler = steps.find(({ name }) => name.startsWith("foreach"))?.arguments[0]?.value;
    return locationKey(spark, table ?? path ?? options.get("topic")?.value ?? handler);
  });
  return !sinks.includes(undefined) && new Set(sinks).size > 1;
}
