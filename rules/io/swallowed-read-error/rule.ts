import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { mayFail } from "../../../src/python/guards.js";
import { inBlock, lastName } from "../../../src/python/walk.js";
import { ioOf } from "../../../src/spark/io.js";
import { isInTest } from "../../../src/spark/test-code.js";

const COVERS_READS = /^(?:(?:Base|Analysis|PySpark|Captured)?Exception|Py4J\w*Error|(?:FileNotFound|IO|OS)Error)$/;

export default defineRule({
  id: "swallowed-read-error",
  presets: { rocks: "error" },
  options: {
    readers: { default: ["try_read"], description: "The names of the project's own functions that read data." },
  },
  nodes: {
    Call(call, context) {
      const { file, options, spark } = context;
      const attempt = attemptAround(call);
      const handler = attempt?.handlers.find(catchesReadErrors);
      if (!attempt || !handler || mayFail(handler.body) || isInTest(file, call)) return;
      const io = ioOf(spark, spark.callOf(call));
      const isSparkRead = io?.direction === "read" && spark.kindOf(io.path) !== "RDD";
      if (!isSparkRead && !options.readers.includes(lastName(call) ?? "")) return;
      // In a loop it may be a retry, which raises once the attempts run out.
      const isProven = isSparkRead && attempt.parent?.kind !== "For" && attempt.parent?.kind !== "While";
      context.report({
        at: call,
        atMost: isProven ? undefined : "warning",
        message:
          "If this read fails, the `except` below lets the job carry on without the data. Remove the `try`, or raise in the handler.",
      });
    },
  },
});

/** The nearest `try` in the same function that would catch a failure here. */
function attemptAround(node: ast.Node): ast.Try | undefined {
  for (let up = node.parent; up && up.kind !== "FunctionDef" && up.kind !== "Lambda"; up = up.parent) {
    if (up.kind === "Try" && inBlock(up.body, node) && up.handlers.some(catchesReadErrors)) return up;
  }
  return undefined;
}

function catchesReadErrors({ type }: ast.Handler): boolean {
  const types = type?.kind === "Tuple" ? type.items : [type];
  return types.some((caught) => !caught || COVERS_READS.test(lastName(caught) ?? ""));
}
