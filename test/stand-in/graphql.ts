// Runs queries against GitHub's real GraphQL schema, with resolvers for the fields that the App reads.
import { isUtf8 } from "node:buffer";
import { BOT } from "./model.js";
import { graphql, graphqlSchema } from "./schemas.js";

const TEXT_LIMIT = 512_000;
const documents = new Map();

const failure = (type: string, message: string) => Object.assign(new Error(message), { extensions: { type } });
const visible = (items) => items.filter(({ visibleAt }) => visibleAt <= Date.now());

function connection(items, describe) {
  return ({ first, last, after }) => {
    if (!(first ?? last) || (first ?? last) > 100)
      throw failure("EXCESSIVE_PAGINATION", "first or last must be from 1 to 100");
    const start = last ? Math.max(0, items.length - last) : Number(after ?? 0);
    const nodes = items.slice(start, start + (first ?? last));
    const end = start + nodes.length;
    return {
      totalCount: items.length,
      nodes: nodes.map(describe),
      pageInfo: { hasNextPage: end < items.length, endCursor: nodes.length > 0 ? String(end) : null },
    };
  };
}

const authored = (prefix: string) => (item) => ({
  id: `${prefix}_${item.id}`,
  fullDatabaseId: String(item.id),
  body: item.body,
  state: item.state ?? "SUBMITTED",
  createdAt: () => new Date(item.createdAt).toISOString(),
  viewerDidAuthor: item.user === BOT,
});

function pullNode(pull, permissions) {
  const comments = visible(pull.reviewComments);
  const thread = (root) => ({
    id: `THREAD_${root.id}`,
    path: root.path,
    line: () => pull.currentLine(root),
    isResolved: root.isResolved ?? false,
    viewerCanResolve: pull.repo.github.claimsCanResolve || permissions.contents === "write",
    comments: connection(
      [root, ...comments.filter(({ in_reply_to_id }) => in_reply_to_id === root.id)],
      authored("COMMENT"),
    ),
  });
  const review = (item) => ({
    ...authored("REVIEW")(item),
    comments: connection(
      comments.filter(({ reviewId }) => reviewId === item.id),
      authored("COMMENT"),
    ),
  });
  return {
    number: pull.number,
    headRefOid: pull.head,
    baseRefName: pull.base,
    state: pull.state.toUpperCase(),
    isDraft: pull.draft,
    updatedAt: new Date(pull.updatedAt).toISOString(),
    reviewThreads: connection(
      comments.filter(({ in_reply_to_id }) => !in_reply_to_id),
      thread,
    ),
    reviews: connection(visible(pull.reviews), review),
    comments: connection(visible(pull.issueComments), authored("ISSUE_COMMENT")),
  };
}

/** A fork's branch names mean nothing here; only branches of this repository and commit ids do. */
function entryAt(repo, expression: string) {
  const [, revision, path] = /^([^:]*)(?::(.*))?$/s.exec(expression);
  const commit =
    repo.branches.get(revision === "HEAD" ? "main" : revision.replace("refs/heads/", "")) ??
    (/^[\da-f]{40}$/.test(revision) ? revision : undefined);
  const tree = commit && repo.store.tree(commit);
  return path === undefined ? tree && { commit } : tree?.get(path);
}

function objectNode(repo, expression: string) {
  const entry = entryAt(repo, expression);
  if (!entry || entry.commit) return entry ? { __typename: "Commit", oid: entry.commit } : null;
  const [bytes] = repo.store.blobs([entry.sha]);
  if (!bytes) return null;
  const text = bytes.includes(0)
    ? null
    : bytes
        .subarray(0, TEXT_LIMIT)
        .toString(isUtf8(bytes) ? "utf8" : "latin1")
        .replace(/^\ufeff/, "");
  return { __typename: "Blob", oid: entry.sha, byteSize: bytes.length, text, isTruncated: bytes.length > TEXT_LIMIT };
}

function roots(github, { installation, permissions }, variables) {
  const pulls = () => github.repos.filter((repo) => repo.installation === installation).flatMap((repo) => repo.pulls);
  const change =
    (needs: string, list: string, apply) =>
    ({ input }) => {
      if (permissions[needs] !== "write") throw failure("FORBIDDEN", "Resource not accessible by integration");
      const id = Number(Object.values(input)[0].replace(/\D/g, ""));
      const items = pulls()
        .map((pull) => pull[list])
        .find((candidates) => candidates.some((item) => item.id === id));
      if (!items) throw failure("NOT_FOUND", "Could not resolve to a node");
      apply(
        items.find((item) => item.id === id),
        items,
      );
      return {};
    };
  return {
    repository({ owner, name }) {
      const repo = github.findRepo(owner, name, installation);
      if (!repo) throw failure("NOT_FOUND", `Could not resolve to a Repository with the name '${owner}/${name}'.`);
      // One git process for all the blobs that the query names.
      repo.store.blobs(
        Object.values(variables).flatMap((value) => (String(value).includes(":") && entryAt(repo, value)?.sha) || []),
      );
      const open = () => repo.pulls.filter(({ state }) => state === "open").sort((a, b) => b.updatedAt - a.updatedAt);
      return {
        object: ({ expression }) => objectNode(repo, expression),
        pullRequest: ({ number }) => repo.pulls[number - 1] && pullNode(repo.pulls[number - 1], permissions),
        pullRequests: (args) => connection(open(), (pull) => pullNode(pull, permissions))(args),
      };
    },
    minimizeComment: change("pull_requests", "reviewComments", (comment) => (comment.isMinimized = true)),
    resolveReviewThread: change("contents", "reviewComments", (comment) => (comment.isResolved = true)),
    deletePullRequestReview: change("pull_requests", "reviews", (review, reviews) =>
      reviews.splice(reviews.indexOf(review), 1),
    ),
  };
}

export async function runGraphql(github, caller, { query, variables = {} }) {
  if (!documents.has(query)) {
    const document = graphql.parse(query);
    documents.set(query, { document, errors: graphql.validate(graphqlSchema, document) });
  }
  const { document, errors } = documents.get(query);
  const result =
    errors.length > 0
      ? { errors }
      : await graphql.execute({
          schema: graphqlSchema,
          document,
          rootValue: roots(github, caller, variables),
          variableValues: variables,
        });
  return {
    data: result.data,
    errors: result.errors?.map(({ message, path, extensions }) => ({
      message,
      path,
      type: extensions?.type ?? "INVALID",
    })),
  };
}
