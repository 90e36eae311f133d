/** Which finding each of the App's threads is about now, and what to say of those that have none. */
import { distance } from "fastest-levenshtein";
import { groupBy } from "../shared/collections.js";
import type { Analysis } from "./analyse.js";
import type { ChangeFinding } from "./change.js";
import type { Thread } from "./plan.js";

function isOnItsLine({ line }: Thread, { diffLine, code }: ChangeFinding): boolean {
  return line !== undefined && (line === diffLine || line === code.lastLine);
}

/** Deleted, renamed, or put back as it is on the base. */
function hasLeft({ rulesRun, skipped }: Analysis, path: string): boolean {
  return !rulesRun.has(path) && !skipped.some((entry) => entry.path === path);
}

/** Pairs them on the strongest evidence first. */
export function matchThreads(analysis: Analysis, threads: Thread[]): Map<ChangeFinding, Thread> {
  const matches = new Map<ChangeFinding, Thread>();
  const pair = (
    keyOf: (finding: ChangeFinding) => string,
    threadKeyOf: (thread: Thread) => string | undefined,
    fits: (thread: Thread, finding: ChangeFinding) => boolean,
  ): void => {
    const taken = new Set(matches.values());
    const free = groupBy(
      threads.filter((thread) => !taken.has(thread)),
      threadKeyOf,
    );
    const open = analysis.findings.filter((finding) => !matches.has(finding));
    for (const [key, findings] of groupBy(open, keyOf)) {
      const candidates = free.get(key) ?? [];
      // Where it is unclear which of several has gone, an ignored one excuses none of those that are left.
      if (candidates.length > findings.length)
        candidates.sort((a, b) => Number(!!a.marker.ignored) - Number(!!b.marker.ignored));
      for (const finding of findings) {
        const index = candidates.findIndex((thread) => fits(thread, finding));
        const [thread] = index < 0 ? [] : candidates.splice(index, 1);
        if (thread) matches.set(finding, thread);
      }
    }
  };
  const left = new Set(threads.filter(({ path }) => hasLeft(analysis, path)));

  // Identical code shares a fingerprint, so among those the line that GitHub has followed decides first.
  for (const fits of [isOnItsLine, (): boolean => true])
    pair(
      ({ fingerprint }) => fingerprint,
      ({ marker }) => marker.fingerprint,
      fits,
    );
  // A file that the change adds has no path on the base, so renaming it changes its fingerprints.
  pair(
    ({ codePrint }) => codePrint,
    ({ marker }) => marker.codePrint,
    (thread, { path }) => thread.path === path || left.has(thread),
  );
  // The commented line and its fix stand, and another line of the call was edited. What was ignored was the old code.
  pair(
    ({ rule, path }) => `${rule} ${path}`,
    ({ marker, path }) => (marker.ignored ? undefined : `${marker.rule} ${path}`),
    (thread, finding) => isOnItsLine(thread, finding) && String(thread.marker.after) === String(finding.code.after),
  );
  return matches;
}

/** How much of a line an edit may change, and how much of it is compared. */
const EDITED_SHARE = 1 / 3;
const COMPARED_CHARACTERS = 300;

function isEditOf({ marker, path }: Thread, finding: ChangeFinding): boolean {
  if (marker.rule !== finding.rule || path !== finding.path) return false;
  const [old = "", now = ""] = [marker.before, finding.code.before].map((lines) =>
    lines?.join("").trim().slice(0, COMPARED_CHARACTERS),
  );
  return old !== "" && distance(old, now) <= old.length * EDITED_SHARE;
}

/** Whether a thread's finding may have gone for another reason than a fix. `successors` are newly commented on. */
export function isWithdrawn(analysis: Analysis, thread: Thread, successors: ChangeFinding[]): boolean {
  const { rulesRun, skipped, suppressions, importsCut } = analysis;
  const { path, line, marker } = thread;
  const rules = rulesRun.get(path);
  // A file that has left the change may have moved to where it is not checked.
  const wasLookedFor = rules
    ? rules.includes(marker.rule)
    : skipped.length === 0 && [...rulesRun.values()].every(({ length }) => length > 0);
  const isSuppressed = suppressions.some(
    (note) =>
      note.path === path &&
      note.rules.includes(marker.rule) &&
      (note.wholeFile || line === undefined || note.line <= line),
  );
  return !wasLookedFor || importsCut || isSuppressed || successors.some((finding) => isEditOf(thread, finding));
}
