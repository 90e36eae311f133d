import { replace } from "../../../src/engine/edits.js";
import { swapSides } from "../../../src/engine/join-fix.js";
import { defineRule } from "../../../src/engine/rule.js";
import { joinTypeOf } from "../../../src/spark/joins.js";

export default defineRule({
  id: "right-join",
  presets: { recommended: "notice", palantir: "warning", foundry: "warning" },
  fix: "unsafe",
  calls: {
    "DataFrame.join"(call, context) {
      const { spark, file } = context;
      const how = call.value("how");
      if (!how || joinTypeOf(spark, call) !== "right") return;
      const swap = how.kind === "Str" ? swapSides(file, call) : undefined;
      context.report({
        at: how,
        subject: call.receiver,
        message:
          "A right join keeps the rows of its argument, so the chain reads backwards. Swap the frames and use a left join.",
        fix: swap && {
          title: "Swap the frames and join left",
          safe: false,
          edits: [...swap, replace(how, file.text(how).replace(/right/i, "left"))],
        },
      });
    },
  },
});
