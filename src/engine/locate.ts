/** Turns a rule's report into a finding, placed in the file as it is saved. */
import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import type { Source } from "../python/source.js";
import { isExpression, rootName } from "../python/walk.js";
import { explainValue } from "../spark/evidence.js";
import { SparkCall } from "../spark/spark-call.js";
import type { Report, RuleContext } from "./context.js";
import { type Finding, type Range, reaches } from "./finding.js";
import { isSoundFix } from "./fixes.js";

export function nodeOf({ at }: Report): ast.Node | undefined {
  return at instanceof SparkCall ? at.node : "kind" in at ? at : undefined;
}

export function spanOf({ at }: Report): ast.Span {
  if (at instanceof SparkCall) return at.nameSpan;
  if (!("kind" in at)) return at;
  if (at.kind === "Call") return at.callee.kind === "Attribute" ? at.callee.name : at.callee;
  return at.kind === "FunctionDef" || at.kind === "ClassDef" ? at.name : at;
}

function rangeOf({ savedLines }: Source, { start, end }: ast.Span): Range {
  const [from, to] = [savedLines.positionOf(start), savedLines.positionOf(end)];
  return { line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
}

export function toFinding({ file, spark, active }: RuleContext, report: Report): Finding {
  const { source } = file;
  const { at, fix, atMost, message } = report;
  const inCode = spanOf(report);
  const span = source.extracted.toSaved(inCode);
  const severity = atMost && reaches(active.severity, atMost) ? atMost : active.severity;
  const finding: Finding = {
    path: file.path,
    ...rangeOf(source, span),
    rule: active.rule.id,
    severity,
    message,
    span,
    identity: identityOf(file, report),
  };

  const node = nodeOf(report);
  const subject =
    report.subject ??
    (at instanceof SparkCall ? at.receiver : undefined) ??
    (node && isExpression(node) ? node : undefined);
  const evidence = subject && explainValue(spark, subject);
  if (evidence) finding.evidence = evidence;
  if (source.isNotebook) finding.cell = source.cellAt(inCode.start)?.number;
  if (report.extent) finding.extent = source.extracted.toSaved(report.extent);
  if (fix && isSoundFix(file, fix.edits)) {
    const edits = fix.edits.map((edit) => {
      const saved = source.extracted.toSaved(edit);
      return { ...saved, ...rangeOf(source, saved), text: source.extracted.spell(edit.text, edit.start) };
    });
    finding.fix = { title: fix.title, safe: fix.safe, edits };
  }
  return finding;
}

/** The code at fault without its layout: a call's name and arguments, or else the finding's line. */
function identityOf(file: PythonFile, report: Report): string {
  if (report.extent) return nodeOf(report)?.kind === "FunctionDef" ? file.text(spanOf(report)) : "";
  const [span, node] = [spanOf(report), nodeOf(report)];
  const { lines } = file.source;
  const line = lines.lineOf(span.start);
  const root = node?.kind === "Call" && node.callee.kind === "Attribute" ? rootName(node.callee.object) : undefined;
  const receiver = root === undefined ? "" : `${root}.`;
  const around =
    node?.kind === "Call"
      ? { start: span.start, end: node.end }
      : { start: lines.startOf(line), end: lines.endOf(line) };
  const text = file.code.slice(around.start, Math.min(around.end, around.start + 2000));
  return (
    receiver +
    text
      .replace(/\s#.*/g, "")
      .replace(/[\s\\]+/g, "")
      .replaceAll("'", '"')
      .replace(/,(?=[)\]}])/g, "")
  );
}
