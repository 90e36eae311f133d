import type { RuleContext } from "../../src/engine/context.js";
import { defineRule, type Rule } from "../../src/engine/rule.js";
import { type FetchRisk, fetchRisk, isCostly } from "../../src/spark/driver-memory.js";
import type { SparkCall } from "../../src/spark/spark-call.js";

interface Wording {
  /** What to do when nothing is known of the size. */
  remedy: string;
  /** What to do under a guide that forbids every call. */
  alternative: string;
}

/** The rule for a method that brings all of a frame's rows to the driver. */
export function fetchRule(id: string, method: "collect" | "toPandas", { remedy, alternative }: Wording): Rule {
  const harms: Record<FetchRisk, string> = {
    unknown: `loads every row into the driver's memory. ${remedy}`,
    reduced:
      "loads every group, key or sampled row into the driver's memory. If there can be many, bound it with `limit` first.",
    counted: "fetches every row, but only their number is used. Use `count()`, or `isEmpty()`.",
    "work-list": "fetches every row, and each then runs Spark jobs of its own. If there can be many, use a join.",
    broadcast: "loads every row into the driver's memory. That is safe only while this broadcast frame stays small.",
    "last-row": "fetches every row, but the loop keeps only the last. If there is just one, use `first()`.",
    "first-row": "fetches every row, but only the first is used. Use `first()`.",
  };
  return defineRule({
    id,
    presets: {
      recommended: "warning",
      rocks: { severity: "warning", options: { needsEvidence: false } },
      "feature-store": { severity: "error", options: { every: true } },
    },
    options: {
      every: { default: false, description: "Also flag small results, and tests." },
      needsEvidence: {
        default: true,
        description: "Give only a notice unless the frame is traced to a whole table, or a range of one.",
      },
    },
    calls: {
      [`DataFrame.${method}`](call: SparkCall, context: RuleContext<{ every: boolean; needsEvidence: boolean }>) {
        const { spark, options } = context;
        if (options.every) {
          context.report({
            at: call,
            message: `\`${method}()\` runs the query now and moves its rows to the driver. ${alternative}`,
          });
          return;
        }
        const risk = fetchRisk(spark, call, options.needsEvidence);
        if (!risk) return;
        const atMost = isCostly(spark, call, risk, options.needsEvidence) ? undefined : "notice";
        context.report({ at: call, message: `\`${method}()\` ${harms[risk]}`, atMost });
      },
    },
  });
}
