/** What a check run's `external_id` records. GitHub's check events name no pull request for a fork, so this does. */
import { createHash } from "node:crypto";
import type { Conclusion } from "../review/plan.js";

const STAMP_VERSION = 1;

export interface Stamp {
  /** Absent for a merge group of unknown origin. */
  pull?: number;
  /** For a merge group: the commit that it is built on. */
  groupBase?: string;
  /** A digest of the base branch and draft state that it judged. */
  basis: string;
  /** Its own verdict, whatever other pull requests on the commit make of the conclusion. */
  verdict: Conclusion | "running" | "unfinished";
  /** A digest of its report. */
  report: string;
}

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 12);
}

export function basisOf({ baseRef, isDraft }: { baseRef: string; isDraft: boolean }): string {
  return digest([baseRef, isDraft]);
}

export function writeStamp({ pull, groupBase, basis, verdict, report }: Stamp): string {
  return [`v${STAMP_VERSION}`, pull ?? "", groupBase ?? "", basis, verdict, report].join(":");
}

const STAMP = new RegExp(
  `^v${STAMP_VERSION}:(\\d*):(\\w*):(\\w*):(success|neutral|failure|running|unfinished):(\\w*)$`,
);

export function readStamp(externalId: string | null | undefined): Stamp | undefined {
  const [, pull, groupBase, basis = "", verdict, report = ""] = STAMP.exec(externalId ?? "") ?? [];
  return verdict
    ? {
        pull: pull ? Number(pull) : undefined,
        groupBase: groupBase || undefined,
        basis,
        verdict: verdict as Stamp["verdict"],
        report,
      }
    : undefined;
}
