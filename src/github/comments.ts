/** Carries out the comment side of a plan. */
import { randomUUID } from "node:crypto";
import { draftReview, fixedComment, type ReviewDraft, updatedComment, withdrawnComment } from "../review/comments.js";
import type { Plan, Thread } from "../review/plan.js";
import { type Api, asId, type Repository } from "./api.js";
import type { PullRequest } from "./change-source.js";
import { graphqlErrorTypes, isForbidden, isTransient, Moved, statusOf } from "./errors.js";
import { readPullState } from "./history.js";

/** Gives false if GitHub would not take it. */
export async function postReview(api: Api, pull: PullRequest, plan: Plan, isApp: boolean): Promise<boolean> {
  const { owner, repo, number: pull_number, headSha: sha } = pull;
  const context = { sha, nonce: randomUUID(), hasCommands: isApp };
  const look = async (): Promise<{ isPosted: boolean; pendingReviews: string[] }> => {
    const state = await readPullState(api, pull);
    const isPosted = state.reviews.some(({ nonce }) => nonce === context.nonce);
    if (!isPosted && state.headSha !== sha) throw new Moved("the head moved before the review was posted");
    // A plain token's pending review is its owner's unfinished work, and must never be deleted.
    return { isPosted, pendingReviews: isApp ? state.pendingReviews : [] };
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

  if (await send(draftReview(plan, context))) return true;
  // A refusal does not say why. It can even leave the review behind.
  const { isPosted, pendingReviews } = await look();
  if (isPosted) return true;
  const discard =
    "mutation($id: ID!) { deletePullRequestReview(input: { pullRequestReviewId: $id }) { clientMutationId } }";
  for (const id of pendingReviews) await tidy(() => api.mutate(discard, { id }));
  if (pendingReviews.length > 0 && (await send(draftReview(plan, context)))) return true;
  // With nothing new, an earlier review has told of them. The check carries every finding in any case.
  return !plan.comments.some((finding) => plan.fresh.has(finding)) || send(draftReview(plan, context, false));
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
    if ([404, 422].includes(statusOf(error) ?? 0) || (graphqlErrorTypes(error).length > 0 && !isTransient(error)))
      return true;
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
export async function tidyThreads(api: Api, pull: PullRequest, plan: Plan): Promise<boolean> {
  const { toFold, withdrawn, toUpdate, duplicates } = plan;
  const { owner, repo } = pull;
  let mayResolve = true;
  for (const thread of toFold) {
    const [classifier, comment] = withdrawn.has(thread) ? ["OUTDATED", withdrawnComment] : ["RESOLVED", fixedComment];
    const minimize = `mutation($id: ID!) { minimizeComment(input: { subjectId: $id, classifier: ${classifier} }) { clientMutationId } }`;
    await tidy(() => api.mutate(minimize, { id: thread.commentNodeId }));
    mayResolve &&= await resolveThread(api, thread);
    // Last, since this marks the thread as done for any later run.
    await tidy(() => editComment(api, pull, thread, comment(thread, pull.headSha)));
  }
  for (const [finding, thread] of toUpdate)
    await tidy(() => editComment(api, pull, thread, updatedComment(thread, finding)));
  for (const { commentId } of duplicates)
    await tidy(() =>
      api.update((rest) => rest.pulls.deleteReviewComment({ owner, repo, comment_id: asId(commentId) })),
    );
  return mayResolve;
}
