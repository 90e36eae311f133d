// The REST operations that the App uses, by their OpenAPI ids, with the refusals that GitHub is known for.
import { APP, BOT, nextId, Refusal } from "./model.js";

const MAX_BODY = 65_536;

function page(items, { page = 1, per_page = 30 }) {
  const size = Math.min(per_page, 100);
  return items.slice((page - 1) * size, page * size);
}

function found(value) {
  if (!value) throw new Refusal(404, "Not Found");
  return value;
}

function refuseIf(condition: unknown, message: string) {
  if (condition) throw new Refusal(422, message);
}

const pullOf = ({ repo, params }) => found(repo.pulls[(params.pull_number ?? params.issue_number) - 1]);
const checkBody = (body: string) => refuseIf(!body || body.length > MAX_BODY, "body is blank or too long");

function checkAnchor(files, { path, line, start_line = undefined, side, start_side }) {
  const file = files.find(({ filename }) => filename === path);
  refuseIf(!file, "path is invalid");
  refuseIf(!file.patch, "path diff too large");
  refuseIf(
    side !== "RIGHT" || (start_line !== undefined && (start_line >= line || start_side !== "RIGHT")),
    "start_line must precede line",
  );
  const hunks = [...file.patch.matchAll(/^@@ -\S+ \+(\d+)(?:,(\d+))? @@/gm)].map(([, start, count = 1]) => [
    +start,
    +start + +count,
  ]);
  refuseIf(!hunks.some(([start, end]) => start <= (start_line ?? line) && line < end), "line must be part of the diff");
}

function applyToRun(run, { output, ...fields }) {
  refuseIf(
    run.status === "completed" && fields.status && fields.status !== "completed",
    "a completed run cannot be reopened",
  );
  const { annotations = [], ...text } = output ?? {};
  refuseIf(output && !(text.title && text.summary), "output needs a title and a summary");
  refuseIf(Buffer.byteLength(text.summary ?? "") > 65_535, "summary exceeds 65535 bytes");
  refuseIf(annotations.length > 50, "only 50 annotations are allowed");
  for (const note of annotations) {
    refuseIf(note.start_line < 1 || note.end_line < note.start_line || note.title?.length > 255, "invalid annotation");
    refuseIf(
      note.start_column && (note.start_line !== note.end_line || note.end_column < note.start_column),
      "invalid annotation columns",
    );
  }
  Object.assign(run, fields, fields.conclusion && { status: "completed", completedAt: performance.now() });
  Object.assign(run.output, text, { annotations: [...run.output.annotations, ...annotations] });
  return runJson(run);
}

function runJson({ output: { annotations, ...text }, ...run }) {
  return { ...run, app: APP, output: { summary: null, ...text, annotations_count: annotations.length } };
}

const reviewCommentOf = ({ repo, params }) => {
  const pull = found(
    repo.pulls.find(({ reviewComments }) => reviewComments.some(({ id }) => id === params.comment_id)),
  );
  return { pull, comment: pull.reviewComments.find(({ id }) => id === params.comment_id) };
};

/** For each: who may call it (`app`, or a permission), and what it does. */
export const OPERATIONS = {
  "apps/get-authenticated": [
    "app",
    ({ github }) => ({ ...APP, name: APP.slug, html_url: `${github.url}/apps/${APP.slug}`, ...github.manifest }),
  ],
  "apps/get-webhook-config-for-app": ["app", ({ github }) => github.hookConfig],
  "apps/list-installations": ["app", ({ github, params }) => page([...github.installations.values()], params)],
  "apps/create-installation-access-token": [
    "app",
    ({ github, params }) => {
      const installation = found(github.installations.get(params.installation_id));
      const { permissions } = installation;
      return [
        201,
        {
          token: github.issueToken(installation),
          expires_at: new Date(Date.now() + 3600_000).toISOString(),
          permissions,
        },
      ];
    },
  ],
  "apps/list-webhook-deliveries": [
    "app",
    ({ github, params: { cursor = "0", per_page = 30 } }) => {
      const [all, end] = [github.deliveries.toReversed(), Number(cursor) + per_page];
      const items = all.slice(Number(cursor), end).map(({ id, guid, delivered_at, status_code, event, action }) => ({
        id,
        guid,
        delivered_at,
        status_code,
        event,
        action,
      }));
      return [
        200,
        items,
        end < all.length ? { link: `<${github.url}/app/hook/deliveries?cursor=${end}>; rel="next"` } : {},
      ];
    },
  ],
  "apps/redeliver-webhook-delivery": [
    "app",
    ({ github, params }) => {
      void github.redeliver(found(github.deliveries.find(({ id }) => id === params.delivery_id)));
      return [202, {}];
    },
  ],
  "apps/list-repos-accessible-to-installation": [
    "metadata:read",
    ({ github, params, installation }) => {
      const repos = github.repos.filter((repo) => repo.installation === installation);
      return {
        total_count: repos.length,
        repositories: page(repos, params).map(({ owner, name }) => ({
          name,
          owner: { login: owner },
          archived: false,
        })),
      };
    },
  ],
  "repos/get-collaborator-permission-level": [
    "metadata:read",
    ({ repo, params }) => ({ permission: repo.access.get(params.username) ?? "read" }),
  ],
  "repos/compare-commits-with-basehead": [
    "contents:read",
    ({ repo, params }) => {
      const [base, head] = params.basehead.split("...");
      found(repo.store.tree(base) && repo.store.tree(head));
      return {
        merge_base_commit: { sha: repo.store.mergeBase(base, head) },
        files: repo.diff(base, head).slice(0, 300),
      };
    },
  ],
  "git/get-tree": [
    "contents:read",
    ({ repo, params }) => {
      const entries = [...found(repo.store.tree(params.tree_sha)).values()];
      return { tree: entries.slice(0, repo.treeLimit), truncated: entries.length > repo.treeLimit };
    },
  ],
  "git/get-blob": [
    "contents:read",
    ({ repo, params }) => ({
      encoding: "base64",
      content: found(repo.store.blobs([params.file_sha])[0])
        .toString("base64")
        .replace(/.{60}/g, "$&\n"),
    }),
  ],
  "pulls/get": ["pull_requests:read", (request) => pullOf(request).json()],
  "pulls/list": [
    "pull_requests:read",
    ({ repo, params }) =>
      page(
        repo.pulls.filter(({ state }) => state === "open"),
        params,
      ).map((pull) => pull.json()),
  ],
  "pulls/list-files": ["pull_requests:read", (request) => page(pullOf(request).files.slice(0, 3000), request.params)],
  "pulls/create-review": [
    "pull_requests:write",
    (request) => {
      const [pull, { commit_id, event, body, comments = [] }, { repo, visibleAt }] = [
        pullOf(request),
        request.body,
        request,
      ];
      refuseIf(
        pull.reviews.some(({ user, state }) => user === BOT && state === "PENDING"),
        "User can only have one pending review per pull request",
      );
      refuseIf(!repo.store.isAncestor(commit_id, pull.head), "The commit is not part of the pull request");
      if (comments.length >= 30) throw new Refusal(502, "Bad Gateway");
      for (const text of [body, ...comments.map((comment) => comment.body)]) checkBody(text);
      for (const comment of comments) checkAnchor(repo.diff(pull.baseSha, commit_id), comment);
      const review = {
        id: nextId(),
        user: BOT,
        body,
        commit_id,
        event,
        state: event ? "COMMENTED" : "PENDING",
        visibleAt,
      };
      pull.reviews.push(review);
      pull.reviewComments.push(
        ...comments.map((comment) => ({
          ...comment,
          id: nextId(),
          user: BOT,
          commit_id,
          reviewId: review.id,
          createdAt: Date.now(),
          visibleAt,
        })),
      );
      return review;
    },
  ],
  "pulls/update-review-comment": [
    "pull_requests:write",
    (request) => {
      checkBody(request.body.body);
      return Object.assign(reviewCommentOf(request).comment, { body: request.body.body });
    },
  ],
  "pulls/delete-review-comment": [
    "pull_requests:write",
    (request) => {
      const { pull, comment } = reviewCommentOf(request);
      pull.reviewComments.splice(pull.reviewComments.indexOf(comment), 1);
      return [204, undefined];
    },
  ],
  "pulls/create-reply-for-review-comment": [
    "pull_requests:write",
    (request) => {
      const { pull, comment: root } = reviewCommentOf(request);
      refuseIf(root.in_reply_to_id, "replies to replies are not supported");
      checkBody(request.body.body);
      return [
        201,
        Object.assign(pull.addReply(BOT, root, request.body.body).comment, { visibleAt: request.visibleAt }),
      ];
    },
  ],
  "issues/create-comment": [
    "pull_requests:write",
    (request) => {
      checkBody(request.body.body);
      return [
        201,
        Object.assign(pullOf(request).addIssueComment(BOT, request.body.body).comment, {
          visibleAt: request.visibleAt,
        }),
      ];
    },
  ],
  "checks/create": [
    "checks:write",
    ({ repo, body }) => {
      refuseIf(!repo.store.tree(body.head_sha), "No commit found for SHA");
      const run = { id: nextId(), status: "queued", conclusion: null, output: { annotations: [] } };
      const json = applyToRun(run, body);
      repo.checkRuns.push(run);
      return [201, json];
    },
  ],
  "checks/update": [
    "checks:write",
    ({ repo, params, body }) => applyToRun(found(repo.checkRuns.find(({ id }) => id === params.check_run_id)), body),
  ],
  "checks/get": [
    "checks:read",
    ({ repo, params }) => runJson(found(repo.checkRuns.find(({ id }) => id === params.check_run_id))),
  ],
  "checks/list-for-ref": [
    "checks:read",
    ({ repo, params }) => {
      const runs = repo.checkRuns
        .filter(({ head_sha, name }) => head_sha === params.ref && name === (params.check_name ?? name))
        .toReversed();
      return {
        total_count: runs.length,
        check_runs: page(params.filter === "all" ? runs : runs.slice(0, 1), params).map(runJson),
      };
    },
  ],
};

export function requirePermission(permissions, needed: string) {
  const [name, level] = needed.split(":");
  if (permissions[name] === "write" || permissions[name] === level) return;
  throw new Refusal(403, "Resource not accessible by integration", {
    "x-accepted-github-permissions": `${name}=${level}`,
  });
}
