/** The text of a review and of its comments. */
import { countBySeverity, placedMessage } from "../engine/finding.js";
import { diffOf } from "../engine/preview.js";
import { plural } from "../shared/text.js";
import type { ChangeFinding } from "./change.js";
import { boundedList, clip, codeSpan, fenced, paragraphs, plainText, prose } from "./markdown.js";
import { type FindingMarker, withMarker } from "./markers.js";
import { MAX_HELD_BACK, type Plan, type Thread } from "./plan.js";

export interface InlineComment {
  path: string;
  line: number;
  /** Only for a range: GitHub refuses one equal to `line`. */
  startLine?: number;
  body: string;
}

export interface ReviewDraft {
  body: string;
  comments: InlineComment[];
}

export interface ReviewContext {
  sha: string;
  /** Tells this attempt's review from any other. */
  nonce: string;
  /** False where nothing listens for `/pyspark-lint`. */
  hasCommands: boolean;
}

const MAX_MESSAGE = 1000;
const MAX_CODE_BYTES = 8000;
const LABEL = { error: "Error", warning: "Warning", notice: "Notice" };

export function placeOf({ path, diffLine }: ChangeFinding): string {
  return codeSpan(`${clip(path, 300)}:${diffLine}`);
}

export function findingItem(finding: ChangeFinding): string {
  return `${placeOf(finding)} ${finding.severity} ${codeSpan(finding.rule)}: ${prose(clip(placedMessage(finding), MAX_MESSAGE))}`;
}

/** With `inline` false the findings are listed in the body, for when GitHub refuses an anchor. */
export function draftReview(plan: Plan, { sha, nonce, hasCommands }: ReviewContext, inline = true): ReviewDraft {
  const unposted = inline ? plan.heldBack : [...plan.comments, ...plan.heldBack];
  const heldBack = [...new Set(unposted.map(({ fingerprint }) => fingerprint))].slice(0, MAX_HELD_BACK);
  const text = paragraphs(
    `**pyspark-lint** found ${countBySeverity(plan.comments)} in this change.`,
    !inline && boundedList(plan.comments.map(findingItem), 20_000),
    plan.heldBack.length > 0 && `The check lists ${plural(plan.heldBack.length, "more finding")}.`,
    hasCommands &&
      inline &&
      "Reply to a comment with `/pyspark-lint explain` for the reasons, or `/pyspark-lint ignore REASON` to accept it.",
  );
  const suggested: InlineComment[] = [];
  const comments = (inline ? plan.comments : []).map((finding) => {
    const { firstLine = 0, lastLine = 0 } = finding.code;
    const overlaps = suggested.some(
      ({ path, line, startLine = line }) => path === finding.path && startLine <= lastLine && firstLine <= line,
    );
    const comment = inlineComment(finding, sha, finding.suggestable && !overlaps);
    if (finding.suggestable && !overlaps) suggested.push(comment);
    return comment;
  });
  return { body: withMarker({ kind: "review", sha, nonce, heldBack }, text), comments };
}

function inlineComment(finding: ChangeFinding, sha: string, maySuggest: boolean): InlineComment {
  const { path, diffLine, fingerprint, codePrint, rule, severity, fix, evidence, code } = finding;
  const isShort = Buffer.byteLength(JSON.stringify(code)) <= MAX_CODE_BYTES;
  const { before, after, firstLine = diffLine, lastLine = diffLine } = code;
  const suggests = maySuggest && isShort;
  const text = paragraphs(
    `**${LABEL[severity]}** ${codeSpan(rule)}: ${prose(clip(placedMessage(finding), MAX_MESSAGE))}`,
    fix && `Fix: ${prose(clip(fix.title, 200))}.${fix.safe ? "" : " This can change results, so check it."}`,
    isShort &&
      before &&
      after &&
      (suggests ? fenced("suggestion", after.join("") === "" ? [] : after) : fenced("diff", diffOf({ before, after }))),
  );
  const marker: FindingMarker = {
    kind: "finding",
    fingerprint,
    codePrint,
    rule,
    sha,
    evidence: evidence && clip(evidence, 500),
    ...(isShort && { before, after }),
  };
  const range = suggests
    ? { line: lastLine, ...(firstLine < lastLine && { startLine: firstLine }) }
    : { line: diffLine };
  return { path, ...range, body: withMarker(marker, text) };
}

/** The comment folded under a note, with its suggestion no longer one that could be applied. */
function folded(marker: FindingMarker, note: string, text: string): string {
  const original = text.replace(/^(`{3,})suggestion$/m, "$1python");
  return withMarker(marker, paragraphs(note, "<details><summary>The finding</summary>", original, "</details>"));
}

export function fixedComment({ marker, text }: Thread, sha: string): string {
  return folded({ ...marker, fixedIn: sha }, `**Fixed** in ${sha.slice(0, 7)}: ${codeSpan(marker.rule)}`, text);
}

export function withdrawnComment({ marker, text }: Thread, sha: string): string {
  const note = `**Withdrawn** in ${sha.slice(0, 7)}: ${codeSpan(marker.rule)}. It is suppressed, is no longer checked, or has a newer comment.`;
  return folded({ ...marker, fixedIn: sha, withdrawn: true }, note, text);
}

export function updatedComment({ marker, text }: Thread, { fingerprint, codePrint }: ChangeFinding): string {
  return withMarker({ ...marker, fingerprint, codePrint }, text);
}

export function ignoredComment({ marker, text }: Thread, by: string, reason: string): string {
  return folded({ ...marker, ignored: { by, reason } }, `**Ignored** by ${codeSpan(by)}: ${plainText(reason)}`, text);
}
