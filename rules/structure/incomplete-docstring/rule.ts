import { defineRule } from "../../../src/engine/rule.js";
import { callerParameters, docstringOf } from "../../../src/python/signatures.js";
import { hasDecorator } from "../../../src/python/walk.js";
import { HELPER_FOLDERS, sharedHelpers } from "../../../src/spark/shared-helpers.js";

export default defineRule({
  id: "incomplete-docstring",
  presets: { vnlife: "warning" },
  anyPython: true,
  options: { folders: HELPER_FOLDERS },
  file(context) {
    for (const helper of sharedHelpers(context.file, context.options.folders)) {
      const text = docstringOf(helper)?.value.trim();
      if (!text || helper.kind !== "FunctionDef" || hasDecorator(helper, "property", "setter", "override")) continue;
      const mentioned = new Set(text.match(/[\p{L}\d_]+/gu));
      const missing = callerParameters(helper)
        .filter(({ name }) => !mentioned.has(name.text) && !name.text.startsWith("_"))
        .map(({ name }) => `\`${name.text}\``);
      const givesResult = helper.exits.returns.some(({ value }) => value && value.kind !== "None");
      if (givesResult && !/\b(?:return|rtype|output|yield)/i.test(text)) missing.push("what it returns");
      if (missing.length === 0) continue;
      context.report({
        at: helper,
        message: `The docstring of \`${helper.name.text}\` leaves out ${new Intl.ListFormat("en").format(missing)}. Describe each argument and the result.`,
      });
    }
  },
});
