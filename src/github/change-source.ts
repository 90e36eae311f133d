/** Pull requests and merge groups as changes to review. */
import type { ChangedFile, ChangeSource, Contents, Listing } from "../review/change.js";
import { LIMITS } from "../shared/limits.js";
import type { Api, Repository } from "./api.js";
import { type BlobFields, blobSelection, readFiles, toContents } from "./blobs.js";
import { listingOf, readTree } from "./tree.js";

export interface PullRequest extends Repository {
  number: number;
  headSha: string;
  baseRef: string;
  baseSha: string;
  isOpen: boolean;
  isDraft: boolean;
  changedFiles: number;
  author: string | undefined;
}

export async function readPullRequest(api: Api, { owner, repo }: Repository, number: number): Promise<PullRequest> {
  const { head, base, state, draft, changed_files, user } = await api.read((rest) =>
    rest.pulls.get({ owner, repo, pull_number: number }),
  );
  const author = (user as typeof user | null)?.login;
  return {
    owner,
    repo,
    number,
    headSha: head.sha,
    baseRef: base.ref,
    baseSha: base.sha,
    isOpen: state === "open",
    isDraft: draft ?? false,
    changedFiles: changed_files,
    author,
  };
}

interface DiffEntry {
  filename: string;
  previous_filename?: string;
  status: string;
  patch?: string;
}

function changedFile({ filename: path, previous_filename, status, patch }: DiffEntry): ChangedFile {
  if (status === "renamed") return { path, previousPath: previous_filename, status, patch };
  // A copy's patch is against its original, and the lines that it shares are new to this path all the same.
  if (status === "copied") return { path, status: "added" };
  return { path, status: status === "added" || status === "removed" ? status : "modified", patch };
}

abstract class GitHubChange implements ChangeSource {
  protected readonly repository: Repository;

  /** `baseRevisions`: where the config is read; the first that exists counts. */
  constructor(
    protected readonly api: Api,
    { owner, repo }: Repository,
    protected readonly headSha: string,
    private readonly baseRevisions: string[],
  ) {
    this.repository = { owner, repo };
  }

  abstract changedFiles(): ReturnType<ChangeSource["changedFiles"]>;
  protected abstract mergeBase(): Promise<string>;

  async listHead(): Promise<Listing> {
    return listingOf(await readTree(this.api, this.repository, this.headSha));
  }

  readHead(paths: string[]): Promise<Contents> {
    return readFiles(this.api, this.repository, this.headSha, paths);
  }

  async readOld(paths: string[]): Promise<Contents> {
    return paths.length === 0 ? new Map() : readFiles(this.api, this.repository, await this.mergeBase(), paths);
  }

  async readSettings(basePaths: string[], ownerPaths: string[]): ReturnType<ChangeSource["readSettings"]> {
    for (const revision of this.baseRevisions) {
      const base = blobSelection(
        "b",
        basePaths.map((path) => `${revision}:${path}`),
      );
      const owner = blobSelection(
        "o",
        ownerPaths.map((path) => `HEAD:${path}`),
      );
      const query = `query Settings($owner: String!, $repo: String!, $revision: String!, ${base.declarations}, ${owner.declarations}) {
        base: repository(owner: $owner, name: $repo) { revision: object(expression: $revision) { oid } ${base.fields} }
        owner: repository(owner: $owner, name: ".github") { ${owner.fields} }
      }`;
      const data = await this.api.query<Record<"base" | "owner", BlobFields | null>>(query, {
        ...this.repository,
        revision,
        ...base.variables,
        ...owner.variables,
      });
      if (!data.base?.revision) continue;
      return {
        base: await toContents(this.api, this.repository, basePaths, data.base),
        owner: await toContents(this.api, { ...this.repository, repo: ".github" }, ownerPaths, data.owner),
      };
    }
    throw new Error("the base branch cannot be read");
  }

  protected compareWith(baseSha: string): Promise<{ merge_base_commit: { sha: string }; files?: DiffEntry[] }> {
    return this.api.read((rest) =>
      rest.repos.compareCommitsWithBasehead({
        ...this.repository,
        basehead: `${baseSha}...${this.headSha}`,
        per_page: 1,
      }),
    );
  }
}

export class PullRequestChange extends GitHubChange {
  private knownMergeBase?: string;

  constructor(
    api: Api,
    private readonly pull: PullRequest,
  ) {
    // A pull request's `base.sha` lags behind its branch, where the config may have been mended since.
    super(api, pull, pull.headSha, [`refs/heads/${pull.baseRef}`, pull.baseSha]);
  }

  async changedFiles(): ReturnType<ChangeSource["changedFiles"]> {
    const { number: pull_number, changedFiles } = this.pull;
    const entries = await this.api.readAll(
      (rest, page) => rest.pulls.listFiles({ ...this.repository, pull_number, ...page }),
      LIMITS.filesPerPullRequest,
    );
    return { files: entries.map(changedFile), total: Math.max(changedFiles, entries.length) };
  }

  protected async mergeBase(): Promise<string> {
    return (this.knownMergeBase ??= (await this.compareWith(this.pull.baseSha)).merge_base_commit.sha);
  }
}

/** A comparison lists no more files than this. */
const COMPARE_FILES = 300;

export class MergeGroupChange extends GitHubChange {
  constructor(
    api: Api,
    repository: Repository,
    headSha: string,
    private readonly baseSha: string,
  ) {
    super(api, repository, headSha, [baseSha]);
  }

  async changedFiles(): ReturnType<ChangeSource["changedFiles"]> {
    const listed = ((await this.compareWith(this.baseSha)).files ?? []).map(changedFile);
    if (listed.length < COMPARE_FILES) return { files: listed, total: listed.length };

    const [old, head] = await Promise.all([
      readTree(this.api, this.repository, this.baseSha),
      readTree(this.api, this.repository, this.headSha),
    ]);
    if (!old.complete || !head.complete) return { files: listed, total: listed.length + 1 };
    const seen = new Set(listed.map(({ path }) => path));
    const moved = new Set([...old.files].flatMap(([path, { sha }]) => (head.files.has(path) ? [] : [sha])));
    const rest = [...head.files]
      .filter(
        ([path, { sha }]) =>
          !seen.has(path) && old.files.get(path)?.sha !== sha && (old.files.has(path) || !moved.has(sha)),
      )
      .map(([path]): ChangedFile => ({ path, status: old.files.has(path) ? "modified" : "added" }));
    return { files: [...listed, ...rest].slice(0, LIMITS.filesPerPullRequest), total: listed.length + rest.length };
  }

  /** A merge group is built on its base. */
  protected mergeBase(): Promise<string> {
    return Promise.resolve(this.baseSha);
  }
}
