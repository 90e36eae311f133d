/** Finds a `/pyspark-lint` command in a comment. */
import { clip } from "./markdown.js";

export interface Command {
  /** In lower case; `help` when none is given. */
  name: string;
  argument: string;
}

const COMMAND = /^ {0,3}\/pyspark-lint(?:[ \t]+(\S+)(.*)|[ \t]*)$/is;
const FENCE = /^(\s*(?:(?:[-*+]|\d+[.)])\s+)?)(`{3,}(?=[^`]*$)|~{3,})/;
const LIST_ITEM = /^\s*(?:[-*+]|\d+[.)])\s/;
/** HTML whose content is hidden, or shown as code or a quotation. */
const HTML_BLOCK = /<!--[\s\S]*?(?:-->|$)|<(pre|code|blockquote)\b[\s\S]*?(?:<\/\1>|$)/gi;
const MAX_ARGUMENT = 500;

/** The first command that starts a line of the commenter's own words: not in a quotation, code or a hidden comment. */
export function parseCommand(body: string): Command | undefined {
  if (!/\/pyspark-lint/i.test(body)) return undefined;
  let fence: { marks: string; maxIndent: number } | undefined;
  let isInList = false;
  for (const line of body.replace(HTML_BLOCK, "html").split(/\r\n?|\n/)) {
    if (fence) {
      const [marks, indent] = [line.trim(), line.length - line.trimStart().length];
      if (/^(?:`+|~+)$/.test(marks) && marks.startsWith(fence.marks) && indent <= fence.maxIndent) fence = undefined;
      continue;
    }
    isInList = LIST_ITEM.test(line) || (isInList && !/^\S/.test(line));
    // Outside a list, four spaces make a fence mere text.
    const [, lead = "", marks] = FENCE.exec(line) ?? [];
    if (marks && (isInList || lead.length <= 3)) fence = { marks, maxIndent: 3 + (isInList ? lead.length : 0) };
    const match = COMMAND.exec(line);
    if (match)
      return {
        name: (match[1] ?? "help").toLowerCase().slice(0, 40),
        argument: clip((match[2] ?? "").trim(), MAX_ARGUMENT),
      };
  }
  return undefined;
}
