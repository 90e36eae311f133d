import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { isUnder } from "../../../src/python/file-layout.js";
import { hasDecorator, lastName, ownNodes } from "../../../src/python/walk.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "stateful-utility",
  presets: { vnlife: "warning" },
  anyPython: true,
  options: { folders: { default: ["util", "utils"], description: "The folders and modules that must hold no state." } },
  nodes: {
    ClassDef(definition, context) {
      const { file, options } = context;
      if (!isUnder(file, options.folders) || isTestPath(file.path)) return;
      const isException = definition.bases.some((base) => /(?:Error|Exception)$/.test(lastName(base) ?? ""));
      if (isException || !definition.body.some(storesState)) return;
      context.report({
        at: definition,
        message: `\`${definition.name.text}\` keeps state, which utilities must not. Move it to \`helpers\`, or make its methods static.`,
      });
    },
  },
});

function storesState(method: ast.Statement): boolean {
  if (method.kind !== "FunctionDef" || hasDecorator(method, "staticmethod")) return false;
  const self = method.parameters[0]?.name.text;
  return ownNodes(method)
    .flatMap((node) => (node.kind === "Assign" ? node.targets : node.kind === "AugAssign" ? [node.target] : []))
    .some((target) => target.kind === "Attribute" && target.object.kind === "Name" && target.object.id === self);
}
