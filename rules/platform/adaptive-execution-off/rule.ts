import { defineRule } from "../../../src/engine/rule.js";
import { sessionSettingsIn } from "../../../src/spark/setting-calls.js";
import { isInTest } from "../../../src/spark/test-code.js";

const WHAT_STOPS = new Map([
  ["spark.sql.adaptive.enabled", "merging small partitions, splitting skewed ones and choosing joins by real sizes"],
  ["spark.sql.adaptive.coalescePartitions.enabled", "merging small shuffle partitions"],
  ["spark.sql.adaptive.skewJoin.enabled", "splitting skewed partitions in joins"],
]);

export default defineRule({
  id: "adaptive-execution-off",
  presets: { recommended: "notice" },
  file(context) {
    const settings = sessionSettingsIn(context.spark);
    for (const { call, key, value, text } of settings) {
      const loss = WHAT_STOPS.get(key);
      if (loss === undefined || text !== "false" || isInTest(context.file, call.node)) continue;
      // Setting it again afterwards makes this a workaround for one query.
      if (settings.some((later) => later.key === key && later.text !== "false" && later.call.node.end > call.node.end))
        continue;
      context.report({
        at: value,
        subject: call.receiver,
        message: `With \`${key}\` off, Spark stops ${loss}. Leave it on, or turn it off only around the query that needs that.`,
      });
    }
  },
});
