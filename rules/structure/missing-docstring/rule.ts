import { defineRule } from "../../../src/engine/rule.js";
import { docstringOf } from "../../../src/python/signatures.js";
import { hasDecorator } from "../../../src/python/walk.js";
import { HELPER_FOLDERS, sharedHelpers } from "../../../src/spark/shared-helpers.js";

export default defineRule({
  id: "missing-docstring",
  presets: { vnlife: "warning" },
  anyPython: true,
  options: { folders: HELPER_FOLDERS },
  file(context) {
    for (const helper of sharedHelpers(context.file, context.options.folders)) {
      const isDescribedElsewhere =
        helper.kind === "FunctionDef" && hasDecorator(helper, "overload", "override", "setter", "deleter");
      if (isDescribedElsewhere || docstringOf(helper)?.value.trim()) continue;
      context.report({
        at: helper,
        message: `\`${helper.name.text}\` is shared with other code but has no docstring. Say what it does and how to use it.`,
      });
    }
  },
});
