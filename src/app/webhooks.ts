/** Turns webhooks into tasks. Nothing here calls GitHub, so that each is answered as soon as it is queued. */
import type { Probot } from "probot";
import { basisOf, readStamp } from "../github/check-stamp.js";
import { queuedPullNumber } from "../github/merge-group.js";
import { parseCommand } from "../review/command-parser.js";
import { CHECK_NAME } from "../review/summary.js";
import { newTask, type Task } from "./tasks.js";

interface Event {
  id: string;
  payload: { installation?: { id: number } | null; repository?: { name: string; owner: { login: string } | null } };
}
interface Comment {
  id: number | bigint;
  body: string;
  user: { login: string; type?: string } | null;
  in_reply_to_id?: number | bigint;
}

const PULL_REQUEST_EVENTS = [
  "pull_request.opened",
  "pull_request.reopened",
  "pull_request.synchronize",
  "pull_request.ready_for_review",
  "pull_request.edited",
  "pull_request.closed",
] as const;
/** As `event.action`: all that can lead to a task. */
export const HANDLED_EVENTS = [
  ...PULL_REQUEST_EVENTS,
  "issue_comment.created",
  "pull_request_review_comment.created",
  "check_run.rerequested",
  "check_suite.rerequested",
  "merge_group.checks_requested",
] as const;

export function listen(probot: Probot, appId: number, enqueue: (task: Task) => Promise<void>): void {
  const queue = async (
    { id, payload: { installation, repository } }: Event,
    details: Parameters<typeof newTask>[1],
  ): Promise<void> => {
    if (!installation || !repository?.owner) return;
    await enqueue(
      newTask(
        { installation: installation.id, owner: repository.owner.login, repo: repository.name, delivery: id },
        details,
      ),
    );
  };
  const command = async (
    event: Event,
    number: number,
    { id, body, user }: Comment,
    threadRoot?: string,
  ): Promise<void> => {
    const parsed = user && user.type !== "Bot" ? parseCommand(body) : undefined;
    if (user && parsed)
      await queue(event, { type: "command", number, commentId: String(id), threadRoot, login: user.login, ...parsed });
  };

  probot.on([...PULL_REQUEST_EVENTS], async (event) => {
    const { payload } = event;
    if (payload.action === "edited" && !payload.changes.base) return;
    const { number, head, base, draft, state } = payload.pull_request;
    const expected = {
      headSha: head.sha,
      basis: basisOf({ baseRef: base.ref, isDraft: draft ?? false }),
      isOpen: state !== "closed",
    };
    await queue(event, {
      type: "review",
      number,
      expected,
      left: payload.action === "synchronize" ? payload.before : undefined,
    });
  });

  probot.on("issue_comment.created", async (event) => {
    const { issue, comment } = event.payload;
    if (issue.pull_request) await command(event, issue.number, comment);
  });

  probot.on("pull_request_review_comment.created", async (event) => {
    const { pull_request, comment } = event.payload;
    // A reply must go to the thread's first comment.
    await command(event, pull_request.number, comment, String(comment.in_reply_to_id ?? comment.id));
  });

  probot.on("check_run.rerequested", async (event) => {
    const { name, app, external_id, head_sha: headSha } = event.payload.check_run;
    if (name !== CHECK_NAME || (app && app.id !== appId)) return;
    const { pull: number, groupBase: baseSha } = readStamp(external_id) ?? {};
    if (baseSha) await queue(event, { type: "merge-group", headSha, baseSha, number, isRerun: true });
    else
      await queue(event, number === undefined ? { type: "suite", headSha } : { type: "review", number, isRerun: true });
  });

  probot.on("check_suite.rerequested", (event) =>
    queue(event, { type: "suite", headSha: event.payload.check_suite.head_sha }),
  );

  probot.on("merge_group.checks_requested", async (event) => {
    const { head_sha: headSha, base_sha: baseSha, head_ref } = event.payload.merge_group;
    await queue(event, { type: "merge-group", headSha, baseSha, number: queuedPullNumber(head_ref) });
  });
}
