/** Finds a `/pyspark-lint` command in a comment. */

export interface Command {
  /** In lower case; `help` when none is given. */
  name: string;
  argument: string;
}

const COMMAND = /^ {0,3}\/pyspark-lint(?:[ \t]+(\S+)(.*)|[ \t]*)$/i;
const FENCE = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?=[^`]*$)|~{3,})/;
/** HTML whose content is hidden, or shown as code or a quotation. */
const HTML_BLOCK = /<!--[\s\S]*?(?:-->|$)|<(pre|code|blockquote)\b[\s\S]*?(?:<\/\1>|$)/gi;
const MAX_ARGUMENT = 500;

/** The first command that starts a line of the commenter's own words: not in a quotation, code or a hidden comment. */
export function parseCommand(body: string): Command | undefined {
  if (!/\/pyspark-lint/i.test(body)) return undefined;
  let fence: string | undefined;
  for (const line of body.replace(HTML_BLOCK, "html").split(/\r\n?|\n/)) {
    if (fence) {
      if (/^(?:`+|~+)$/.test(line.trim()) && line.trim().startsWith(fence)) fence = undefined;
      continue;
    }
    fence = FENCE.exec(line)?.[1];
    const match = COMMAND.exec(line);
    if (match)
      return {
        name: (match[1] ?? "help").toLowerCase().slice(0, 40),
        argument: (match[2] ?? "").trim().slice(0, MAX_ARGUMENT),
      };
  }
  return undefined;
}
