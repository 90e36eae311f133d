// What the stand-in holds, and what people can do to it. Each action sends the webhook that GitHub would.
import { diffArrays } from "diff";
import type { Files, GitStore } from "./git-store.js";

export const APP = { id: 4242, slug: "pyspark-lint" };
export const BOT = { login: "pyspark-lint[bot]", type: "Bot" };
export const person = (login: string) => ({ login, type: "User" });

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers = {},
  ) {
    super(message);
  }
}

let lastId = 5_000_000_000;
export const nextId = () => ++lastId;

export class Repo {
  readonly branches = new Map<string, string>();
  readonly pulls: Pull[] = [];
  readonly checkRuns = [];
  readonly access = new Map([["maintainer", "write"]]);
  /** Above this many lines a file's diff is not shown. */
  patchLimit = 3000;
  treeLimit = 100_000;

  constructor(
    readonly github,
    readonly owner: string,
    readonly name: string,
    readonly installation,
    readonly store: GitStore,
  ) {}

  /** Commits straight to a branch. */
  commit(files: Files, branch = "main") {
    const sha = this.store.commit(this.branches.get(branch) ?? this.branches.get("main"), files);
    this.branches.set(branch, sha);
    return sha;
  }

  /** Makes a pull request from files or a commit, and sends no webhook. */
  createPull(change: Files | string, { base = "main", draft = false, fork = false, author = "author" } = {}) {
    const head = typeof change === "string" ? change : this.store.commit(this.branches.get(base), change);
    const pull = new Pull(this, this.pulls.length + 1, head, base, draft, fork, author);
    this.pulls.push(pull);
    return pull;
  }

  async open(change: Files | string, options?) {
    const pull = this.createPull(change, options);
    await pull.announce("opened");
    return pull;
  }

  diff(base: string, head: string) {
    return this.store
      .compare(base, head)
      .map((file) => (file.changes > this.patchLimit ? { ...file, patch: undefined } : file));
  }

  /** The run that branch protection would go by. */
  checkOn(sha: string) {
    return this.checkRuns.findLast((run) => run.head_sha === sha);
  }

  send(event: string, payload) {
    const repository = { name: this.name, full_name: `${this.owner}/${this.name}`, owner: { login: this.owner } };
    return this.github.deliver(event, {
      sender: person("author"),
      ...payload,
      repository,
      installation: { id: this.installation.id },
    });
  }

  /** As for a fork, the event names no pull request. */
  rerun(run) {
    return this.send("check_run", {
      action: "rerequested",
      check_run: { ...run, output: {}, app: APP, pull_requests: [] },
    });
  }
}

export class Pull {
  state = "open";
  baseSha: string;
  updatedAt = Date.now();
  readonly reviews = [];
  readonly reviewComments = [];
  readonly issueComments = [];

  constructor(
    readonly repo: Repo,
    readonly number: number,
    public head: string,
    public base: string,
    public draft: boolean,
    readonly fork: boolean,
    readonly author: string,
  ) {
    this.baseSha = repo.branches.get(base);
  }

  get files() {
    return this.repo.diff(this.baseSha, this.head);
  }

  get check() {
    return this.repo.checkOn(this.head);
  }

  /** The App's comments that start a thread. */
  get findings() {
    return this.reviewComments.filter((comment) => comment.user === BOT && !comment.in_reply_to_id);
  }

  /** The App's reviews, without those that only wrap a reply. */
  get botReviews() {
    return this.reviews.filter((review) => review.user === BOT && review.body);
  }

  get answers() {
    const replies = this.reviewComments.filter((comment) => comment.in_reply_to_id);
    return [...this.issueComments, ...replies].filter(({ user }) => user === BOT).sort((a, b) => a.id - b.id);
  }

  json() {
    return {
      number: this.number,
      state: this.state,
      draft: this.draft,
      user: person(this.author),
      changed_files: this.files.length,
      head: { sha: this.head, ref: `change-${this.number}`, repo: this.fork ? null : { name: this.repo.name } },
      base: { sha: this.baseSha, ref: this.base },
    };
  }

  announce(action: string, extra = {}) {
    this.updatedAt = Date.now();
    return this.repo.send("pull_request", { action, number: this.number, pull_request: this.json(), ...extra });
  }

  /** Give `onto` for a force-push. */
  push(change: Files | string, onto = this.head) {
    const before = this.head;
    this.head = typeof change === "string" ? change : this.repo.store.commit(onto, change);
    return this.announce("synchronize", { before, after: this.head });
  }

  retarget(base: string) {
    const changes = { base: { ref: { from: this.base }, sha: { from: this.baseSha } } };
    [this.base, this.baseSha] = [base, this.repo.branches.get(base)];
    return this.announce("edited", { changes });
  }

  close() {
    this.state = "closed";
    return this.announce("closed");
  }

  addIssueComment(user, body: string) {
    const comment = { id: nextId(), user, body, createdAt: Date.now(), visibleAt: 0 };
    this.issueComments.push(comment);
    const sent = this.repo.send("issue_comment", {
      action: "created",
      issue: { number: this.number, pull_request: {} },
      comment,
      sender: user,
    });
    return { comment, sent };
  }

  addReply(user, root, body: string) {
    const review = { id: nextId(), user, body: "", state: "COMMENTED", visibleAt: 0 };
    const comment = {
      id: nextId(),
      user,
      body,
      path: root.path,
      in_reply_to_id: root.id,
      reviewId: review.id,
      createdAt: Date.now(),
      visibleAt: 0,
    };
    this.reviews.push(review);
    this.reviewComments.push(comment);
    const sent = this.repo.send("pull_request_review_comment", {
      action: "created",
      pull_request: this.json(),
      comment,
      sender: user,
    });
    return { comment, sent };
  }

  /** In the conversation, or under a review comment. */
  say(body: string, { login = "author", thread = undefined } = {}) {
    return (thread ? this.addReply(person(login), thread, body) : this.addIssueComment(person(login), body)).sent;
  }

  /** GitHub follows a comment's line through later commits, until the line itself changes. */
  currentLine({ path, line, start_line = undefined, commit_id }) {
    if (start_line && this.currentLine({ path, line: start_line, commit_id }) === null) return null;
    const [before, after] = [commit_id, this.head].map((sha) =>
      this.repo.store.file(sha, path)?.toString().split("\n"),
    );
    if (!before || !after) return null;
    let [old, current] = [0, 0];
    for (const { added, removed, count } of diffArrays(before, after)) {
      if (!added && line <= old + count) return removed ? null : current + line - old;
      if (!added) old += count;
      if (!removed) current += count;
    }
    return null;
  }
}
