import { defineRule } from "../../../src/engine/rule.js";
import type { PythonFile } from "../../../src/python/file.js";
import { notebookMarkup } from "../../../src/python/notebook-markup.js";

export default defineRule({
  id: "long-file",
  presets: { palantir: "warning", foundry: "warning" },
  anyPython: true,
  options: { max: { default: 250, description: "The most lines that a file may have." } },
  file(context) {
    const { file, options } = context;
    const { lines } = file.source;
    if (lines.count <= options.max) return;
    const counted = countedLines(file);
    const firstOver = counted.slice(options.max).find((line) => lines.textOf(line).trim() !== "");
    if (firstOver === undefined) return;
    context.report({
      at: { start: lines.startOf(firstOver) + lines.textOf(firstOver).search(/\S/), end: lines.endOf(firstOver) },
      extent: { start: 0, end: file.code.length },
      message: `This file has ${counted.length} lines, over the limit of ${options.max}. Move a part that stands alone into its own module.`,
    });
  },
});

/** A notebook's prose, and the padding between its cells, are not its author's code. */
function countedLines(file: PythonFile): number[] {
  const { lines, isNotebook } = file.source;
  const all = Array.from({ length: lines.count }, (_, index) => index + 1);
  if (!isNotebook) return all;
  const markup = new Set([...notebookMarkup(file)].map((comment) => file.source.lines.lineOf(comment.start)));
  return all.filter((line) => !markup.has(line) && lines.textOf(line).trim() !== "");
}
