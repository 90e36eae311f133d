import { defineRule } from "../../../src/engine/rule.js";
import { foldersOf, openingLine, stemOf } from "../../../src/python/file-layout.js";
import { wordsOfName } from "../../../src/python/name-words.js";
import { holdsTests } from "../../../src/python/test-functions.js";
import { EXTERNAL_ROOTS } from "../../../src/spark/libraries.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "file-name-convention",
  presets: { vnlife: "error" },
  anyPython: true,
  file(context) {
    const { file } = context;
    const stem = stemOf(file);
    if (isTestPath(file.path)) {
      if (stem.endsWith("_test") || stem === "conftest" || file.source.isNotebook || !holdsTests(file)) return;
      const subject = stem.replace(/^tests?(?:_|$)|_tests$/, "");
      context.report({
        at: openingLine(file),
        message: `A test file's name must end in \`_test\`. Rename it to \`${subject || "<module>"}_test.py\`.`,
      });
      return;
    }
    const folder = foldersOf(file).at(-1) ?? "";
    const shorter = withoutFolderName(stem, folder);
    // `utils/logging.py` would hide the library from its neighbours.
    if (!shorter || EXTERNAL_ROOTS.has(shorter)) return;
    context.report({
      at: openingLine(file),
      atMost: "warning",
      message: `\`${stem}\` repeats the name of its folder, \`${folder}\`. Call the file \`${shorter}\`.`,
    });
  },
});

/** Makes `cleaning`, `cleaner` and `cleaners` alike. */
function rootOf(word: string): string {
  return word.replace(/(?<=.{3})(?:ing|[eo]rs?|ions?|es?|s)$/, "");
}

function withoutFolderName(stem: string, folder: string): string | undefined {
  const parts = stem.split("_");
  const size = folder.split(/[_-]/).length;
  const key = (name: string): string => wordsOfName(name).map(rootOf).join(" ") + name.replace(/\D/g, "");
  if (key(folder) === "" || parts.length <= size) return undefined;
  const repeats = (some: string[]): boolean => key(some.join("_")) === key(folder);
  const rest = repeats(parts.slice(-size))
    ? parts.slice(0, -size)
    : repeats(parts.slice(0, size))
      ? parts.slice(size)
      : [];
  // What is left must still be a module's name.
  return /^\p{L}/u.test(rest.join("_")) ? rest.join("_") : undefined;
}
