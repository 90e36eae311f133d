/** The comments that a notebook saved as `.py` uses for its own structure and prose. */
import { memoize } from "../shared/collections.js";
import type { PythonFile } from "./file.js";
import type { Comment } from "./lexer.js";

const MARKUP =
  /^# ?(?:MAGIC|DBTITLE|META|COMMAND -|%%|In\[|(?:PARAMETERS )?CELL \*|MARKDOWN \*|[\w ]+ notebook source)/;
const OPENS_PROSE = /^# ?(?:%%.*\[(?:markdown|md|raw)\]|MARKDOWN \*)/;
const OPENS_CELL = /^# ?(?:%%|(?:PARAMETERS )?CELL \*|MARKDOWN \*)/;

export const notebookMarkup = memoize((file: PythonFile): ReadonlySet<Comment> => {
  const markup = new Set<Comment>();
  let isProse = false;
  for (const comment of file.comments) {
    if (OPENS_CELL.test(comment.text)) isProse = OPENS_PROSE.test(comment.text);
    if (isProse || MARKUP.test(comment.text)) markup.add(comment);
  }
  return markup;
});
