import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { foldersOf } from "../../../src/python/file-layout.js";
import { ioOf, READER_APIS, WRITER_APIS } from "../../../src/spark/io.js";
import { segmentsOf } from "../../../src/spark/path-segments.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "layer-violation",
  presets: { vnlife: "error" },
  options: { layers: { default: ["raw", "etl", "cube"], description: "The layers, in the order that data flows." } },
  calls: Object.fromEntries([...READER_APIS, ...WRITER_APIS].map((api) => [api, check])),
});

function check(call: SparkCall, context: RuleContext<{ layers: string[] }>): void {
  const { file, options, spark } = context;
  const own = soleLayer(foldersOf(file), options.layers);
  const io = own && !isTestPath(file.path) ? ioOf(spark, call) : undefined;
  const location = io && segmentsOf(spark, io);
  if (!own || !io || !location) return;
  const other = soleLayer(io.path ? location.segments : location.segments.slice(0, -1), options.layers);
  const previous = options.layers[options.layers.indexOf(own) - 1];
  if (!other || other === own || (io.direction === "read" && other === previous)) return;
  context.report({
    at: location.node,
    message:
      io.direction === "read"
        ? `This \`${own}\` job reads from \`${other}\`. Read only from ${previous ? `\`${previous}\` or ` : ""}its own layer.`
        : `This \`${own}\` job writes to \`${other}\`. Move the write to a job in that layer.`,
  });
}

/** A path that names two layers is in neither for certain. */
function soleLayer(parts: string[], layers: string[]): string | undefined {
  const named = layers.filter((layer) => parts.includes(layer));
  return named.length === 1 ? named[0] : undefined;
}
