import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { folderNamed } from "../../../src/python/file-layout.js";
import { ioOf, READER_APIS, WRITER_APIS } from "../../../src/spark/io.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "io-in-logic",
  presets: { vnlife: "warning" },
  options: { folders: { default: ["logic"], description: "The folders whose code must not read or write data." } },
  calls: Object.fromEntries([...READER_APIS, ...WRITER_APIS].map((api) => [api, check])),
});

function check(call: SparkCall, context: RuleContext<{ folders: string[] }>): void {
  const { file, options, spark } = context;
  const folder = folderNamed(file, options.folders);
  const io = folder && !isTestPath(file.path) ? ioOf(spark, call) : undefined;
  if (!io || spark.kindOf(io.path) === "RDD") return;
  context.report({
    at: call,
    message:
      io.direction === "read"
        ? `Code under \`${folder}/\` that reads data cannot be tested without it. Read in the job, and pass the DataFrame in.`
        : `Code under \`${folder}/\` that writes data cannot be tested without storage. Return the DataFrame, and write it in the job.`,
  });
}
