import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { ioOf, WRITER_APIS } from "../../../src/spark/io.js";
import { isPartitionFolder, segmentsOf, UNKNOWN_PART } from "../../../src/spark/path-segments.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "table-name-convention",
  presets: { vnlife: "warning" },
  calls: Object.fromEntries(WRITER_APIS.map((api) => [api, check])),
});

function check(call: SparkCall, context: RuleContext): void {
  const io = ioOf(context.spark, call);
  const location = io && segmentsOf(context.spark, io);
  if (!location || isTestPath(context.file.path)) return;
  const [name, folder] = location.segments
    .filter((segment) => !isPartitionFolder(segment) && segment !== "snapshot" && segment !== "current")
    .reverse();
  if (!name || !folder || !/^[a-z]/i.test(folder) || (name + folder).includes(UNKNOWN_PART)) return;
  const bare = name.startsWith(`${folder}_`) ? name.slice(folder.length + 1) : name;
  const withoutEnding = bare.endsWith(`_${folder}`) ? bare.slice(0, -folder.length - 1) : bare;
  const better = folder === "map" ? `${withoutEnding}_map` : withoutEnding;
  if (better === name || !/^[a-z]/i.test(better)) return;
  context.report({
    at: location.node,
    message:
      folder === "map"
        ? `\`${name}\` is a mapping table, and those are marked by \`_map\` at the end alone. Call it \`${better}\`.`
        : `\`${name}\` repeats \`${folder}\`, where it is stored. Call it \`${better}\`.`,
  });
}
