import type { Finding as PublicFinding } from "../library.js";
import type { Finding, Range } from "./finding.js";

function rangeOf({ line, column, endLine, endColumn }: Range): Range {
  return { line, column, endLine, endColumn };
}

export function publicFinding(finding: Finding): PublicFinding {
  const { path, rule, severity, message, cell, evidence, fix } = finding;
  return {
    path,
    ...rangeOf(finding),
    rule,
    severity,
    message,
    ...(cell !== undefined && { cell }),
    ...(evidence && { evidence }),
    ...(fix && {
      fix: {
        title: fix.title,
        safe: fix.safe,
        edits: fix.edits.map((edit) => ({ ...rangeOf(edit), text: edit.text })),
      },
    }),
  };
}
