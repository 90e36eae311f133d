/** Pure: from a change's findings and the comments already there, to what should be posted, folded and decided. */
import { reaches, worstFirst } from "../engine/finding.js";
import { type Analysis, isBlockedByConfig } from "./analyse.js";
import type { ChangeFinding } from "./change.js";
import type { FindingMarker, ReviewMarker } from "./markers.js";
import { isWithdrawn, matchThreads } from "./threads.js";

const MAX_COMMENTS = 25;
/** As many fingerprints as fit a review's body. */
export const MAX_HELD_BACK = 2000;

/** A review thread that the App started. */
export interface Thread {
  id: string;
  commentId: string;
  commentNodeId: string;
  path: string;
  /** Where GitHub now shows it; absent once it is outdated. */
  line?: number;
  marker: FindingMarker;
  text: string;
  hasReplies: boolean;
  isResolved: boolean;
  canResolve: boolean;
}

export interface History {
  threads: Thread[];
  reviews: ReviewMarker[];
}

export const NO_HISTORY: History = { threads: [], reviews: [] };

export type Conclusion = "success" | "neutral" | "failure";

export interface Plan {
  /** To post, worst first. */
  comments: ChangeFinding[];
  /** Deserve a comment and do not fit in this review. */
  heldBack: ChangeFinding[];
  /** Threads whose finding has gone, and those of them that are not known to be fixed. */
  toFold: Thread[];
  withdrawn: Set<Thread>;
  /** Threads whose finding has a new fingerprint, which their marker must learn. */
  toUpdate: [ChangeFinding, Thread][];
  /** Copies with no replies, left by a review that GitHub showed late. */
  duplicates: Thread[];
  /** Findings that count, worst first, and those of them that no earlier commit's review had. */
  standing: ChangeFinding[];
  fresh: Set<ChangeFinding>;
  ignored: { finding: ChangeFinding; by: string; reason: string }[];
  /** The rule of each finding that has been fixed in this pull request. */
  fixedRules: string[];
  conclusion: Conclusion;
}

export function planReview(analysis: Analysis, history: History, sha: string): Plan {
  const live = history.threads.filter(({ marker }) => marker.fixedIn === undefined);
  const threadOf = matchThreads(analysis, live);
  const matched = new Set(threadOf.values());
  const ignored = analysis.findings.flatMap((finding) => {
    const note = threadOf.get(finding)?.marker.ignored;
    return note ? [{ finding, ...note }] : [];
  });
  const standing = analysis.findings.filter((finding) => !threadOf.get(finding)?.marker.ignored).sort(worstFirst);

  const unmatched = live.filter((thread) => !matched.has(thread) && !thread.marker.ignored);
  const duplicates = unmatched.filter(
    (thread) => !thread.hasReplies && [...matched].some((kept) => isCopy(kept, thread)),
  );
  const toFold = unmatched.filter((thread) => !duplicates.includes(thread) && wasChecked(analysis, thread.path));
  const uncommented = standing.filter(
    (finding) => finding.commentable && reaches(finding.severity, "warning") && !threadOf.has(finding),
  );
  const comments = chooseComments(uncommented, history.reviews, sha, matched.size - ignored.length);
  const heldEarlier = heldBackBy(history.reviews.filter((review) => review.sha !== sha));
  // Those that this commit has already had a comment on count too, so that a second run says the same.
  const successors = [
    ...comments,
    ...[...threadOf].flatMap(([finding, { marker }]) => (marker.sha === sha ? finding : [])),
  ].filter(({ fingerprint }) => !heldEarlier.has(fingerprint));
  const withdrawn = new Set(toFold.filter((thread) => isWithdrawn(analysis, thread, successors)));

  // Nothing records a notice, so after the first reviewed commit it counts as open.
  const isFresh = (finding: ChangeFinding): boolean =>
    finding.severity === "notice"
      ? history.reviews.every((review) => review.sha === sha)
      : (threadOf.get(finding)?.marker.sha ?? sha) === sha && !heldEarlier.has(finding.fingerprint);
  const present = new Set(analysis.findings.map(({ fingerprint }) => fingerprint));
  const stillFixed = history.threads.filter(
    ({ marker }) =>
      !marker.withdrawn && (marker.fixedIn === sha || (marker.fixedIn && !present.has(marker.fingerprint))),
  );
  return {
    comments,
    heldBack: uncommented.filter((finding) => !comments.includes(finding)),
    toFold,
    withdrawn,
    toUpdate: [...threadOf].filter(([{ fingerprint }, { marker }]) => fingerprint !== marker.fingerprint),
    duplicates,
    standing,
    fresh: new Set(standing.filter(isFresh)),
    ignored,
    fixedRules: [...toFold.filter((thread) => !withdrawn.has(thread)), ...stillFixed].map(({ marker }) => marker.rule),
    conclusion: conclude(analysis, standing),
  };
}

function heldBackBy(reviews: ReviewMarker[]): Set<string> {
  return new Set(reviews.flatMap(({ heldBack }) => heldBack));
}

/** What an earlier review had no room for is not new, so it waits for a later commit whose fixes have made room. */
function chooseComments(
  uncommented: ChangeFinding[],
  reviews: ReviewMarker[],
  sha: string,
  openThreads: number,
): ChangeFinding[] {
  const onThisCommit = reviews.filter((review) => review.sha === sha);
  if (onThisCommit.some(({ heldBack }) => heldBack.length >= MAX_HELD_BACK)) return [];
  const [held, heldHere] = [heldBackBy(reviews), heldBackBy(onThisCommit)];
  const candidates = uncommented.filter(({ fingerprint }) => !heldHere.has(fingerprint));
  const waiting = new Set(
    candidates.filter(({ fingerprint }) => held.has(fingerprint)).slice(Math.max(0, MAX_COMMENTS - openThreads)),
  );
  return candidates.filter((finding) => !waiting.has(finding)).slice(0, MAX_COMMENTS);
}

function wasChecked(analysis: Analysis, path: string): boolean {
  return (
    analysis.unlisted === 0 && !isBlockedByConfig(analysis) && !analysis.skipped.some((entry) => entry.path === path)
  );
}

function isCopy(a: Thread, b: Thread): boolean {
  return (
    a.marker.fingerprint === b.marker.fingerprint &&
    a.marker.sha === b.marker.sha &&
    a.line !== undefined &&
    a.line === b.line &&
    a.text === b.text
  );
}

function conclude(analysis: Analysis, standing: ChangeFinding[]): Conclusion {
  const { settings, unlisted, skipped } = analysis;
  if (isBlockedByConfig(analysis) || settings.edited?.problem || unlisted > 0) return "failure";
  if (standing.some(({ severity }) => reaches(severity, settings.config.failOn))) return "failure";
  return skipped.length > 0 ? "neutral" : "success";
}
