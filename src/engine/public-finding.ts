import type { Finding, Range } from "./finding.js";
import type { Severity } from "./rule.js";

/** A finding as `--format json` and the library give it. Users script against this: add to it, never change it. */
export interface PublicFinding extends Range {
  path: string;
  rule: string;
  severity: Severity;
  message: string;
  cell?: number;
  evidence?: string;
  fix?: { title: string; safe: boolean; edits: (Range & { text: string })[] };
}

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
