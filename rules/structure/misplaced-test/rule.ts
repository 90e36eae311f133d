import { defineRule } from "../../../src/engine/rule.js";
import { folderNamed, openingLine } from "../../../src/python/file-layout.js";
import { holdsTests } from "../../../src/python/test-functions.js";

export default defineRule({
  id: "misplaced-test",
  presets: { vnlife: "warning" },
  anyPython: true,
  options: {
    allow: { default: ["integration", "e2e"], description: "Folders for tests that belong to no one module." },
  },
  file(context) {
    const { file, options } = context;
    const apart = folderNamed(file, ["test", "tests"]);
    if (!apart || folderNamed(file, options.allow) || !holdsTests(file)) return;
    context.report({
      at: openingLine(file),
      message: `These tests are kept apart in \`${apart}/\`. Move the file next to the module that it tests.`,
    });
  },
});
