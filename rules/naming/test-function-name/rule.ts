import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { stemOf } from "../../../src/python/file-layout.js";
import { testCandidates } from "../../../src/python/test-functions.js";
import { hasDecorator, lastName, ownNodes } from "../../../src/python/walk.js";

/** Private helpers, assertion helpers that other files may import, and the hooks of pytest and unittest. */
const NOT_A_TEST = /^(?:_|assert|set_?up|tear_?down|pytest_|runTest$)/i;

export default defineRule({
  id: "test-function-name",
  presets: { vnlife: "error" },
  anyPython: true,
  file(context) {
    const { file } = context;
    if (!/^test_|_test$/.test(stemOf(file))) return;
    const mentioned = new Set([...file.nodesOf("Name"), ...file.nodesOf("Attribute")].map(lastName));
    for (const definition of testCandidates(file)) {
      const name = definition.name.text;
      if (name.startsWith("test_") || NOT_A_TEST.test(name) || mentioned.has(name)) continue;
      if (hasDecorator(definition, "fixture") || !ownNodes(definition).some(isAssertion)) continue;
      const isSurelyTest = /^test(?![a-z])/.test(name);
      context.report({
        at: definition,
        // Another file may import it as a helper.
        atMost: isSurelyTest ? undefined : "warning",
        message: name.startsWith("test")
          ? `Start the name of the test \`${name}\` with \`test_\`.`
          : `\`${name}\` asserts, but nothing calls it and pytest does not collect it. Start its name with \`test_\`.`,
      });
    }
  },
});

function isAssertion(node: ast.Node): boolean {
  return node.kind === "Assert" || (node.kind === "Call" && /^(?:assert|raises$)/.test(lastName(node) ?? ""));
}
