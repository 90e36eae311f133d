import type { Span } from "../python/ast.js";
import { plural } from "../shared/text.js";
import { SEVERITIES, type Severity } from "./rule.js";

/** Lines and columns count from 1; the end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Replaces a span of the file's text as saved. */
export interface SavedEdit extends Range, Span {
  text: string;
}

export interface Finding extends Range {
  path: string;
  rule: string;
  severity: Severity;
  message: string;
  /** The notebook cell, from 1. */
  cell?: number;
  fix?: { title: string; safe: boolean; edits: SavedEdit[] };
  /** Why the value is taken to be Spark's. */
  evidence?: string;
  /** Offsets in the file's text as saved. */
  span: Span;
  /** The same for the same fault in the same code, wherever its line moves. */
  identity: string;
  /** Its size or content is at fault, so a change anywhere in this span of the saved text can bring it about. */
  extent?: Span;
}

export interface Skipped {
  path: string;
  reason: string;
  /** When only a part was not checked: its span in the saved text. */
  span?: Span;
}

export interface SuppressionNote {
  path: string;
  line: number;
  span: Span;
  rules: string[];
  wholeFile: boolean;
  reason: string;
}

export interface FileResult {
  path: string;
  findings: Finding[];
  skipped: Skipped[];
  suppressions: SuppressionNote[];
}

const RANK: Record<Severity, number> = { error: 0, warning: 1, notice: 2 };

export function reaches(severity: Severity, threshold: Severity | "never"): boolean {
  return threshold !== "never" && RANK[severity] <= RANK[threshold];
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function byPosition(a: Finding, b: Finding): number {
  return compareText(a.path, b.path) || a.line - b.line || a.column - b.column || compareText(a.rule, b.rule);
}

export function worstFirst(a: Finding, b: Finding): number {
  return RANK[a.severity] - RANK[b.severity] || byPosition(a, b);
}

/** The message, led by its notebook cell if it has one. */
export function placedMessage({ cell, message }: Finding): string {
  return cell === undefined ? message : `Cell ${cell}: ${message}`;
}

export function countBySeverity(findings: readonly Finding[]): string {
  const counts = SEVERITIES.map(
    (severity) => [severity, findings.filter((finding) => finding.severity === severity).length] as const,
  );
  return counts.flatMap(([severity, count]) => (count > 0 ? [plural(count, severity)] : [])).join(", ");
}
