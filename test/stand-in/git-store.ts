// The real git repository behind a stand-in repository. Reads are by commit id, so they are cached.
import { mkdirSync } from "node:fs";
import { Git } from "../../src/cli/git.js";

/** `null` deletes the file; `{ link }` makes a symbolic link. */
export type Files = Record<string, string | Uint8Array | null | { link: string }>;

export class GitStore {
  readonly git: Git;
  private readonly cache = new Map();
  private commits = 0;

  constructor(folder: string) {
    this.git = new Git(folder);
  }

  static create(folder: string) {
    mkdirSync(folder, { recursive: true });
    const store = new GitStore(folder);
    store.git.run(["init", "-q", "--initial-branch=main"]);
    return store;
  }

  commit(parent: string | undefined, files: Files): string {
    const data = (content) => [
      Buffer.from(`data ${Buffer.byteLength(content)}\n`),
      Buffer.from(content),
      Buffer.from("\n"),
    ];
    const ref = `refs/stand-in/${++this.commits}`;
    const stream = [
      Buffer.from(
        `commit ${ref}\nmark :1\ncommitter Sample <sample@example.com> ${1_700_000_000 + this.commits} +0000\n`,
      ),
      ...data("Change"),
      Buffer.from(parent ? `from ${parent}\n` : ""),
      ...Object.entries(files).flatMap(([path, content]) => {
        if (content === null) return [Buffer.from(`D ${JSON.stringify(path)}\n`)];
        const isLink = typeof content.link === "string";
        return [
          Buffer.from(`M ${isLink ? "120000" : "100644"} inline ${JSON.stringify(path)}\n`),
          ...data(isLink ? content.link : content),
        ];
      }),
      Buffer.from("\nget-mark :1\n"),
    ];
    return this.git.run(["fast-import", "--quiet"], Buffer.concat(stream)).toString().trim();
  }

  tree(commit: string) {
    return this.cached(`tree ${commit}`, () => {
      try {
        return new Map(this.git.tree(commit).map((entry) => [entry.path, entry]));
      } catch {
        return undefined;
      }
    });
  }

  blobs(shas: string[]) {
    for (const [sha, bytes] of this.git.blobs(shas.filter((sha) => !this.cache.has(`blob ${sha}`))))
      this.cache.set(`blob ${sha}`, bytes);
    return shas.map((sha) => this.cache.get(`blob ${sha}`));
  }

  file(commit: string, path: string) {
    const entry = this.tree(commit)?.get(path);
    return entry && this.blobs([entry.sha])[0];
  }

  mergeBase(a: string, b: string) {
    return this.cached(`base ${a} ${b}`, () => this.git.mergeBase(a, b));
  }

  isAncestor(commit: string, head: string) {
    return commit === head || (this.tree(commit) !== undefined && this.mergeBase(commit, head) === commit);
  }

  /** The three-dot comparison, in the shape of GitHub's `diff-entry`. */
  compare(base: string, head: string) {
    return this.cached(`compare ${base} ${head}`, () => {
      const range = [this.mergeBase(base, head), head];
      const files = this.git.changes(range);
      const patches = this.patches(range, files);
      return files.map((file, i) => {
        const lines = patches[i]?.split("\n") ?? [];
        const [additions, deletions] = ["+", "-"].map((sign) => lines.filter((line) => line.startsWith(sign)).length);
        const sha = this.tree(head).get(file.path)?.sha ?? null;
        return {
          filename: file.path,
          previous_filename: file.previousPath,
          status: file.status,
          sha,
          additions,
          deletions,
          changes: additions + deletions,
          patch: patches[i],
        };
      });
    });
  }

  /** In one process where it can; one by one in a clone that lacks some blobs. */
  private patches(range: string[], files) {
    try {
      const sections = this.git
        .run(["diff", "--find-renames", "-l0", "--no-color", ...range])
        .toString()
        .split(/^(?=diff --git )/m);
      if (sections.length === files.length)
        return sections.map((text) => (text.includes("\n@@ ") ? text.slice(text.indexOf("\n@@ ") + 1, -1) : undefined));
    } catch {
      // Falls through.
    }
    return files.map((file) => (/\.(py|ipynb)$/.test(file.path) ? this.git.patch(range, file) : undefined));
  }

  private cached(key: string, compute) {
    if (!this.cache.has(key)) this.cache.set(key, compute());
    return this.cache.get(key);
  }
}
