/** The App's answers to commands, in a pull request's conversation and in its review threads. */
import { readMarker, withMarker } from "../review/markers.js";
import { type Api, asId, type Repository } from "./api.js";
import { statusOf } from "./errors.js";

export interface Reply {
  /** The id of the comment that it answers. */
  to: string;
  throttled: boolean;
  at: number;
}

export interface CommentPlace extends Repository {
  number: number;
  commentId: string;
  /** The first comment of the review thread, when the command was given in one. */
  threadRoot?: string;
}

interface Comments {
  comments: { nodes: { body: string; createdAt: string; viewerDidAuthor: boolean }[] };
}

/** In GitHub's model each reply in a thread is a review of its own, so the latest reviews hold the latest replies. */
const QUERY = `query Replies($owner: String!, $repo: String!, $number: Int!) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      comments(last: 100) { nodes { body createdAt viewerDidAuthor } }
      reviews(last: 100) { nodes { comments(last: 1) { nodes { body createdAt viewerDidAuthor } } } }
    }
  }
}`;

export async function recentReplies(api: Api, { owner, repo, number }: CommentPlace): Promise<Reply[]> {
  const data = await api.query<{
    repository: { pullRequest: (Comments & { reviews: { nodes: Comments[] } }) | null } | null;
  }>(QUERY, { owner, repo, number });
  const pull = data.repository?.pullRequest;
  return (pull ? [pull, ...pull.reviews.nodes] : [])
    .flatMap(({ comments }) => comments.nodes)
    .flatMap(({ body, createdAt, viewerDidAuthor }) => {
      const marker = viewerDidAuthor ? readMarker(body, "reply")?.marker : undefined;
      return marker ? [{ to: marker.to, throttled: marker.throttled ?? false, at: Date.parse(createdAt) }] : [];
    });
}

export async function postReply(api: Api, place: CommentPlace, text: string, throttled?: true): Promise<void> {
  const { owner, repo, number, commentId, threadRoot } = place;
  const body = withMarker({ kind: "reply", to: commentId, throttled }, text);
  await api.create(
    "content",
    async (rest) => {
      if (threadRoot)
        await rest.pulls.createReplyForReviewComment({
          owner,
          repo,
          pull_number: number,
          comment_id: asId(threadRoot),
          body,
        });
      else await rest.issues.createComment({ owner, repo, issue_number: number, body });
      return true;
    },
    async () => (await recentReplies(api, place)).some(({ to }) => to === commentId) || undefined,
  );
}

/** A comment's `author_association` says nothing of access, so GitHub is asked. */
export async function canWrite(api: Api, { owner, repo }: Repository, username: string): Promise<boolean> {
  try {
    const { permission } = await api.read((rest) =>
      rest.repos.getCollaboratorPermissionLevel({ owner, repo, username }),
    );
    return permission === "admin" || permission === "write";
  } catch (error) {
    if (statusOf(error) === 404) return false;
    throw error;
  }
}
