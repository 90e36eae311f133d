import { indentationAt } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { docstringOf } from "../../../src/python/signatures.js";
import { lastName, ownNodes } from "../../../src/python/walk.js";

export default defineRule({
  id: "silent-deprecation",
  presets: { vnlife: "warning" },
  anyPython: true,
  nodes: {
    FunctionDef(definition, context) {
      const docstring = docstringOf(definition);
      if (!docstring) return;
      // A directive that is indented further is about one parameter.
      const isDeprecated =
        /^\W*(?:this (?:function|method) is )?deprecated\b/i.test(docstring.value) ||
        docstring.value.includes(`\n${indentationAt(context.file, docstring)}.. deprecated::`);
      if (!isDeprecated) return;
      const actions = [...definition.decorators, ...ownNodes(definition).filter((node) => node.kind === "Call")];
      if (actions.some((action) => /warn|deprecat/i.test(lastName(action) ?? ""))) return;
      if (definition.body.some(({ kind }) => kind === "Raise")) return;
      context.report({
        at: definition,
        message: `Only the docstring says that \`${definition.name.text}\` is deprecated, so its callers will not find out. Call \`warnings.warn\` with a \`DeprecationWarning\`.`,
      });
    },
  },
});
