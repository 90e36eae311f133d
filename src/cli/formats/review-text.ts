/** A review and its check, as text for a terminal. */
import type { InlineComment } from "../../review/comments.js";
import { withoutMarker } from "../../review/markers.js";
import type { CheckReport } from "../../review/summary.js";
import { printable } from "../../shared/text.js";
import { colours } from "../colours.js";

export function renderMarkdown(body: string): string {
  return withoutMarker(body)
    .replaceAll("\u200b", "")
    .split("\n")
    .map((line) => `  ${printable(line)}`.trimEnd())
    .join("\n");
}

export function renderReview(review: { body: string; comments: InlineComment[] } | undefined): string {
  if (!review) return `${colours.bold("Review")}\n  None: there is nothing new to comment on.\n`;
  const comments = review.comments.map(
    ({ path, line, startLine, body }) =>
      `${colours.bold(`${printable(path)}:${startLine ? `${startLine}-` : ""}${line}`)}\n${renderMarkdown(body)}`,
  );
  return `${[`${colours.bold("Review")}\n${renderMarkdown(review.body)}`, ...comments].join("\n\n")}\n`;
}

export function renderCheck({ conclusion, title, summary, annotations }: CheckReport): string {
  const notes = annotations.map(({ path, start_line, annotation_level, title, message }) =>
    printable(`  ${path}:${start_line} ${annotation_level} ${title}: ${message}`),
  );
  return [
    colours.bold(`Check pyspark-lint: ${conclusion} (${title})`),
    renderMarkdown(summary),
    ...(notes.length > 0 ? ["", colours.bold("Annotations"), ...notes] : []),
    "",
  ].join("\n");
}
