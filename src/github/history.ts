/** What the App has already said on a pull request, and where the pull request stands now. */
import { readMarker } from "../review/markers.js";
import type { History, Thread } from "../review/plan.js";
import type { Api, Repository } from "./api.js";

export interface PullState extends History {
  headSha: string;
  baseRef: string;
  isOpen: boolean;
  isDraft: boolean;
  /** Reviews that the App began and never submitted. With a person's token, they are that person's. */
  pendingReviews: string[];
}

export interface Page<Node> {
  nodes: (Node | null)[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}
/** Anyone can paste a marker, so only what the App itself wrote counts. */
interface Authored {
  id: string;
  body: string;
  state: string;
  viewerDidAuthor: boolean;
}
interface ThreadNode {
  id: string;
  path: string;
  line: number | null;
  isResolved: boolean;
  viewerCanResolve: boolean;
  comments: { totalCount: number; nodes: (Authored & { fullDatabaseId: string })[] };
}
interface PullNode {
  headRefOid: string;
  baseRefName: string;
  state: string;
  isDraft: boolean;
  reviewThreads: Page<ThreadNode>;
  reviews: Page<Authored>;
}

const QUERY = `query History($owner: String!, $repo: String!, $number: Int!, $threads: String, $reviews: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      headRefOid baseRefName state isDraft
      reviewThreads(first: 100, after: $threads) {
        pageInfo { hasNextPage endCursor }
        nodes {
          id path line isResolved viewerCanResolve
          comments(first: 1) { totalCount nodes { id fullDatabaseId body state viewerDidAuthor } }
        }
      }
      reviews(first: 100, after: $reviews) { pageInfo { hasNextPage endCursor } nodes { id body state viewerDidAuthor } }
    }
  }
}`;

export async function readPullState(
  api: Api,
  { owner, repo, number }: Repository & { number: number },
): Promise<PullState> {
  const history: Pick<PullState, "threads" | "reviews" | "pendingReviews"> = {
    threads: [],
    reviews: [],
    pendingReviews: [],
  };
  const cursors: { threads?: string; reviews?: string } = {};
  for (;;) {
    const data = await api.query<{ repository: { pullRequest: PullNode | null } | null }>(QUERY, {
      owner,
      repo,
      number,
      ...cursors,
    });
    const pull = data.repository?.pullRequest;
    if (!pull) throw new Error("the pull request cannot be read");
    history.threads.push(...pull.reviewThreads.nodes.flatMap((node) => (node && ownThread(node)) ?? []));
    for (const review of pull.reviews.nodes) {
      if (!review?.viewerDidAuthor) continue;
      const found = readMarker(review.body, "review");
      if (review.state === "PENDING") history.pendingReviews.push(review.id);
      else if (found) history.reviews.push(found.marker);
    }
    if (!pull.reviewThreads.pageInfo.hasNextPage && !pull.reviews.pageInfo.hasNextPage) {
      return {
        ...history,
        headSha: pull.headRefOid,
        baseRef: pull.baseRefName,
        isOpen: pull.state === "OPEN",
        isDraft: pull.isDraft,
      };
    }
    cursors.threads = pull.reviewThreads.pageInfo.endCursor ?? cursors.threads;
    cursors.reviews = pull.reviews.pageInfo.endCursor ?? cursors.reviews;
  }
}

function ownThread({ id, path, line, isResolved, viewerCanResolve, comments }: ThreadNode): Thread | undefined {
  const [first] = comments.nodes;
  const found = first?.viewerDidAuthor && first.state !== "PENDING" ? readMarker(first.body, "finding") : undefined;
  if (!first || !found) return undefined;
  const [commentId, commentNodeId] = [String(first.fullDatabaseId), first.id];
  return {
    ...found,
    id,
    path,
    line: line ?? undefined,
    commentId,
    commentNodeId,
    hasReplies: comments.totalCount > 1,
    isResolved,
    canResolve: viewerCanResolve,
  };
}
