/** A change under review, whether it is a pull request, a merge group or a local branch. */
import type { Finding, Skipped, SuppressionNote } from "../engine/finding.js";
import type { Preview } from "../engine/preview.js";

export interface ChangedFile {
  path: string;
  previousPath?: string;
  status: "added" | "removed" | "modified" | "renamed";
  /** Absent for a pure rename, a binary file, and a diff too large for GitHub to show. */
  patch?: string;
}

/** A file's bytes, or why they cannot be had. A path that does not exist is left out. */
export type Contents = Map<string, Uint8Array | { unreadable: string }>;

export interface Listing {
  /** The size of each regular `.py` and `.ipynb` file. */
  sizes: Map<string, number>;
  /** False when the repository is too large to list, so that other paths may exist. */
  complete: boolean;
}

export interface ChangeSource {
  /** `total` is more than the number of files when not all could be listed. */
  changedFiles(): Promise<{ files: ChangedFile[]; total: number }>;
  listHead(): Promise<Listing>;
  readHead(paths: string[]): Promise<Contents>;
  /** At the merge base. */
  readOld(paths: string[]): Promise<Contents>;
  /** From the base branch, and from the owner's `.github` repository. */
  readSettings(basePaths: string[], ownerPaths: string[]): Promise<{ base: Contents; owner: Contents }>;
}

export interface ChangeFinding extends Finding {
  /** Equal for the same fault in the same code, wherever it moves. Two findings can share one. */
  fingerprint: string;
  /** The same, whatever file it is in. */
  codePrint: string;
  /** Its line as git counts them. */
  diffLine: number;
  /** Whether GitHub shows that line in the diff, so that it can take a comment. */
  commentable: boolean;
  /** The author's lines, and with a fix what they become. Empty where a line is too long to show. */
  code: Partial<Preview>;
  /** Whether the fix can be a suggestion block. */
  suggestable: boolean;
}

export interface FileReview {
  findings: ChangeFinding[];
  skipped: Skipped[];
  /** Those that the change adds. */
  suppressions: SuppressionNote[];
  /** The ids of the rules that were on for it. */
  rules?: string[];
}

export function bytesIn(contents: Contents, path: string): Uint8Array | undefined {
  const content = contents.get(path);
  return content instanceof Uint8Array ? content : undefined;
}
