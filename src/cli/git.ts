/** Reads a local repository through the `git` command. */
import { spawnSync } from "node:child_process";
import type { ChangedFile } from "../review/change.js";
import { InputError } from "../shared/errors.js";

export interface TreeEntry {
  path: string;
  mode: string;
  sha: string;
  size: number;
}

/** GitHub's way of comparing, whatever the user has configured. */
const DIFF = [
  "diff",
  "--no-color",
  "--no-ext-diff",
  "--no-textconv",
  "--no-relative",
  "--find-renames",
  "-l0",
  "--diff-algorithm=myers",
  "--indent-heuristic",
];

export class Git {
  constructor(readonly folder: string) {}

  run(args: string[], input?: string | Uint8Array): Buffer {
    const options = { cwd: this.folder, input, maxBuffer: Infinity };
    const { stdout, stderr, status, error } = spawnSync(
      "git",
      ["--literal-pathspecs", "-c", "diff.suppressBlankEmpty=false", ...args],
      options,
    );
    if (error) throw new InputError(`git cannot be run: ${error.message}`);
    if (status !== 0)
      throw new InputError(`git ${args[0]} failed: ${stderr.toString().trim().split("\n")[0] || `status ${status}`}`);
    return stdout;
  }

  text(args: string[]): string {
    return this.run(args).toString().trim();
  }

  /** The fields of output that `-z` has separated. */
  fields(args: string[]): string[] {
    return this.run(args).toString().split("\0").slice(0, -1);
  }

  commit(revision: string): string {
    try {
      return this.text(["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`]);
    } catch {
      throw new InputError(`There is no commit "${revision}" in this repository.`);
    }
  }

  mergeBase(a: string, b: string): string {
    try {
      return this.text(["merge-base", a, b]);
    } catch {
      throw new InputError("The base and the head have no commit in common. In a shallow clone, fetch more history.");
    }
  }

  /** `range` is two commits, or one to compare with the working tree. No patches yet. */
  changes(range: string[]): ChangedFile[] {
    const fields = this.fields([...DIFF, "--name-status", "-z", ...range, "--"]);
    const files: ChangedFile[] = [];
    for (let i = 0; i < fields.length;) {
      const [code = "", first = "", second = ""] = fields.slice(i, i + 3);
      if (code.startsWith("R")) files.push({ path: second, previousPath: first, status: "renamed" });
      else files.push({ path: first, status: code === "A" ? "added" : code === "D" ? "removed" : "modified" });
      i += code.startsWith("R") ? 3 : 2;
    }
    return files;
  }

  /** From the first `@@`, as GitHub gives it; absent for a binary file or a pure rename. */
  patch(range: string[], { path, previousPath }: ChangedFile): string | undefined {
    const diff = this.run([
      ...DIFF,
      "-U3",
      "--inter-hunk-context=0",
      ...range,
      "--",
      ...(previousPath ? [previousPath] : []),
      path,
    ]).toString();
    const start = diff.indexOf("\n@@ ", diff.lastIndexOf("\ndiff --git ") + 1);
    return start < 0 ? undefined : diff.slice(start + 1).replace(/\n$/, "");
  }

  tree(commit: string): TreeEntry[] {
    return this.fields(["ls-tree", "-r", "-l", "-z", "--full-tree", commit]).map((line) => {
      const tab = line.indexOf("\t");
      const [mode = "", , sha = "", size] = line.slice(0, tab).split(/ +/);
      return { path: line.slice(tab + 1), mode, sha, size: Number(size) || 0 };
    });
  }

  /** In one process. A blob that the clone lacks is left out. */
  blobs(shas: string[]): Map<string, Buffer> {
    const output = shas.length > 0 ? this.run(["cat-file", "--batch"], `${shas.join("\n")}\n`) : Buffer.alloc(0);
    const blobs = new Map<string, Buffer>();
    for (let at = 0; at < output.length;) {
      const start = output.indexOf("\n", at) + 1;
      const [sha = "", , size] = output.toString("latin1", at, start - 1).split(" ");
      at = size === undefined ? start : start + Number(size) + 1;
      if (size !== undefined) blobs.set(sha, output.subarray(start, at - 1));
    }
    return blobs;
  }
}
