/** Carries out the comment side of a plan. */
import { randomUUID } from "node:crypto";
import { draftReview, fixedComment, type ReviewDraft } from "../review/comments.js";
import type { Plan, Thread } from "../review/plan.js";
import { type Api, asId, type Repository } from "./api.js";
import type { PullRequest } from "./change-source.js";
import { graphqlErrorTypes, isForbidden, Moved, statusOf } from "./errors.js";
import { readPullState } from "./history.js";

export async function postReview(api: Api, pull: PullRequest, plan: Plan, hasCommands: boolean): Promise<void> {
  const { owner, repo, number: pull_number, headSha: sha } = pull;
  const context = { sha, nonce: randomUUID(), hasCommands };
  const look = async (): Promise<{ isPosted: boolean; pendingReviews: string[] }> => {
    const state = await readPullState(api, pull);
    const isPosted = state.reviews.some(({ nonce }) => nonce === context.nonce);
    if (!isPosted && state.headSha !== sha) throw new Moved("the head moved before the review was posted");
    return { isPosted, pendingReviews: state.pendingReviews };
  };
  /** False when GitHub will not take it. A review with many comments can be refused with 404. */
  const send = async ({ body, comments }: ReviewDraft): Promise<boolean> => {
    const anchored = comments.map(({ path, line, startLine, body }) => ({
      path,
      line,
      side: "RIGHT",
      body,
      ...(startLine && { start_line: startLine, start_side: "RIGHT" }),
    }));
    try {
      return await api.create(
        "content",
        (rest) =>
          rest.pulls
            .createReview({ owner, repo, pull_number, commit_id: sha, event: "COMMENT", body, comments: anchored })
            .then(() => true),
        async () => (await look()).isPosted || undefined,
      );
    } catch (error) {
      if (statusOf(error) === 422 || (statusOf(error) === 404 && comments.length > 0)) return false;
      throw error;
    }
  };

  if (await send(draftReview(plan, context))) return;
  // A refusal does not say why. It can even leave the review behind.
  const { isPosted, pendingReviews } = await look();
  if (isPosted) return;
  const discard =
    "mutation($id: ID!) { deletePullRequestReview(input: { pullRequestReviewId: $id }) { clientMutationId } }";
  for (const id of pendingReviews) await tidy(() => api.mutate(discard, { id }));
  if (pendingReviews.length > 0 && (await send(draftReview(plan, context)))) return;
  // Should GitHub refuse this too, the check still carries every finding.
  await send(draftReview(plan, context, false));
}

export async function editComment(api: Api, { owner, repo }: Repository, thread: Thread, body: string): Promise<void> {
  await api.update((rest) => rest.pulls.updateReviewComment({ owner, repo, comment_id: asId(thread.commentId), body }));
}

/** Gives whether it was allowed. Tidying is optional, so a refusal or a comment that has gone stops nothing. */
async function tidy(action: () => Promise<unknown>): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    if (isForbidden(error)) return false;
    if (statusOf(error) === 404 || graphqlErrorTypes(error).includes("NOT_FOUND")) return true;
    throw error;
  }
}

/** Resolving needs `contents: write`, which the manifest does not ask for. */
export async function resolveThread(api: Api, { id, isResolved, canResolve }: Thread): Promise<boolean> {
  if (isResolved) return true;
  return (
    canResolve &&
    tidy(() =>
      api.mutate("mutation($id: ID!) { resolveReviewThread(input: { threadId: $id }) { clientMutationId } }", { id }),
    )
  );
}

/** Folds fixed findings away and removes copies. Gives false if the installation may not resolve threads. */
export async function tidyThreads(api: Api, pull: PullRequest, { toFold, duplicates }: Plan): Promise<boolean> {
  const { owner, repo } = pull;
  let mayResolve = true;
  for (const thread of toFold) {
    const minimize =
      "mutation($id: ID!) { minimizeComment(input: { subjectId: $id, classifier: RESOLVED }) { clientMutationId } }";
    await tidy(() => api.mutate(minimize, { id: thread.commentNodeId }));
    mayResolve &&= await resolveThread(api, thread);
    // Last, since this marks the thread as done for any later run.
    await tidy(() => editComment(api, pull, thread, fixedComment(thread, pull.headSha)));
  }
  for (const { commentId } of duplicates)
    await tidy(() =>
      api.update((rest) => rest.pulls.deleteReviewComment({ owner, repo, comment_id: asId(commentId) })),
    );
  return mayResolve;
}
