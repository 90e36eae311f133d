/** Keeps echoed code, paths and replies as text: no mentions, links, HTML or broken fences. */
import { printable } from "../shared/text.js";

const ZERO_WIDTH = "\u200b";
/** Some renderers read an email address across a zero-width space. */
const HAIR_SPACE = "\u200a";

/** GitHub finds mentions, issue numbers and addresses after it has undone escapes, so those are split instead. */
export function plainText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]<>|~&$]/g, "\\$&")
    .replace(/(?<=\S)@/g, `@${HAIR_SPACE}`)
    .replace(/(?<!\S)@|#(?=\d)|:(?=\S)|www(?=\.)|\bgh(?=-\d)/gi, `$&${ZERO_WIDTH}`);
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function codeSpan(text: string): string {
  const code = printable(text) || " ";
  const ticks = "`".repeat(longestBacktickRun(code) + 1);
  return ticks.length > 1 ? `${ticks} ${code} ${ticks}` : ticks + code + ticks;
}

/** A rule's message, whose only markup is code between backticks. */
export function prose(message: string): string {
  return message
    .split(/(?<!`)`([^`]+)`(?!`)/)
    .map((part, i) => (i % 2 === 1 ? codeSpan(part) : plainText(part)))
    .join("");
}

export function fenced(language: string, lines: string[]): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(lines.join("\n")) + 1));
  return [fence + language, ...lines, fence].join("\n");
}

export function clip(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** A bulleted list within a number of bytes, saying how many items it leaves out. */
export function boundedList(items: string[], bytes: number): string {
  const shown: string[] = [];
  let used = 0;
  for (const item of items) {
    used += Buffer.byteLength(item) + 3;
    if (used > bytes) break;
    shown.push(`- ${item}`);
  }
  return [...shown, ...(shown.length < items.length ? [`- …and ${items.length - shown.length} more`] : [])].join("\n");
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
