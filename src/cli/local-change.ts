/** A local branch, or the working tree, as a change to review. */
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { isLintable } from "../python/source.js";
import type { ChangedFile, ChangeSource, Contents, Listing } from "../review/change.js";
import { messageOf } from "../shared/errors.js";
import { readBounded } from "./disk.js";
import type { Git, TreeEntry } from "./git.js";

export class LocalChange implements ChangeSource {
  private readonly base: string;
  private readonly mergeBase: string;
  /** Absent for the working tree. */
  private readonly head: string | undefined;
  private readonly trees = new Map<string, Map<string, TreeEntry>>();

  constructor(
    private readonly git: Git,
    base: string,
    head: string | undefined,
  ) {
    this.base = git.commit(base);
    this.head = head === undefined ? undefined : git.commit(head);
    this.mergeBase = git.mergeBase(this.base, this.head ?? "HEAD");
  }

  changedFiles(): ReturnType<ChangeSource["changedFiles"]> {
    const range = this.head ? [this.mergeBase, this.head] : [this.mergeBase];
    const tracked = this.git
      .changes(range)
      .map((file) =>
        isLintable(file.path) && file.status !== "removed" ? { ...file, patch: this.git.patch(range, file) } : file,
      );
    const untracked = this.head ? [] : this.git.fields(["ls-files", "--others", "--exclude-standard", "-z"]);
    const files = [...tracked, ...untracked.map((path) => this.untrackedFile(path))];
    return Promise.resolve({ files, total: files.length });
  }

  listHead(): Promise<Listing> {
    const entries = this.head ? [...this.tree(this.head).values()] : this.workingFiles();
    return Promise.resolve({
      sizes: new Map(entries.filter(({ path }) => isLintable(path)).map(({ path, size }) => [path, size])),
      complete: true,
    });
  }

  readHead(paths: string[]): Promise<Contents> {
    return Promise.resolve(this.head ? this.readAt(this.head, paths) : this.readWorking(paths));
  }

  readOld(paths: string[]): Promise<Contents> {
    return Promise.resolve(this.readAt(this.mergeBase, paths));
  }

  /** The owner's `.github` repository is not at hand. */
  readSettings(basePaths: string[]): ReturnType<ChangeSource["readSettings"]> {
    return Promise.resolve({ base: this.readAt(this.base, basePaths), owner: new Map() });
  }

  /** With the patch that it would have once committed. */
  private untrackedFile(path: string): ChangedFile {
    const content = isLintable(path) ? this.readWorking([path]).get(path) : undefined;
    const lines =
      content instanceof Uint8Array && !content.includes(0)
        ? Buffer.from(content).toString().replace(/\n$/, "").split("\n")
        : undefined;
    return {
      path,
      status: "added",
      patch: lines && [`@@ -0,0 +1,${lines.length} @@`, ...lines.map((line) => `+${line}`)].join("\n"),
    };
  }

  private workingFiles(): { path: string; size: number }[] {
    return this.git
      .fields(["ls-files", "--cached", "--others", "--exclude-standard", "-z"])
      .filter(isLintable)
      .flatMap((path) => {
        const stats = lstatSync(join(this.git.folder, path), { throwIfNoEntry: false });
        return stats?.isFile() ? [{ path, size: stats.size }] : [];
      });
  }

  private readWorking(paths: string[]): Contents {
    const contents: Contents = new Map();
    for (const path of paths) {
      const full = join(this.git.folder, path);
      try {
        if (lstatSync(full, { throwIfNoEntry: false })) contents.set(path, readBounded(full));
      } catch (error) {
        contents.set(path, { unreadable: messageOf(error) });
      }
    }
    return contents;
  }

  private tree(commit: string): Map<string, TreeEntry> {
    const tree =
      this.trees.get(commit) ??
      new Map(this.git.tree(commit).flatMap((entry) => (entry.mode.startsWith("100") ? [[entry.path, entry]] : [])));
    this.trees.set(commit, tree);
    return tree;
  }

  private readAt(commit: string, paths: string[]): Contents {
    const entries = paths.flatMap((path) => this.tree(commit).get(path) ?? []);
    const blobs = this.git.blobs(entries.map(({ sha }) => sha));
    return new Map(
      entries.map(({ path, sha }) => [path, blobs.get(sha) ?? { unreadable: "this clone lacks its content" }]),
    );
  }
}
