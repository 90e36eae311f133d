import { appendArgument, type Edit, insertAfter } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { knownArgumentOf } from "../../../src/python/arguments.js";
import { constantOf } from "../../../src/spark/constants.js";
import { foundryDecorator } from "../../../src/spark/foundry.js";

const REQUIRED = "require_incremental=True";

export default defineRule({
  id: "foundry-require-incremental",
  presets: { foundry: "warning" },
  fix: "unsafe",
  nodes: {
    FunctionDef(definition, context) {
      const { file, spark } = context;
      const decorator = foundryDecorator(spark, definition, "incremental");
      if (!decorator) return;
      const given = decorator.kind === "Call" ? knownArgumentOf(decorator, 0, "require_incremental") : undefined;
      if (given === "unknown" || (given && constantOf(spark, given) !== false)) return;
      const add = (): Edit =>
        decorator.kind === "Call" ? appendArgument(file, decorator, REQUIRED) : insertAfter(decorator, `(${REQUIRED})`);
      context.report({
        at: given ?? decorator,
        message: `When this transform cannot run incrementally, Foundry rebuilds the output from scratch and its history is lost. Pass \`${REQUIRED}\` to fail instead.`,
        // Someone who wrote `False` chose it.
        fix: given ? undefined : { title: `Add \`${REQUIRED}\``, safe: false, edits: [add()] },
      });
    },
  },
});
