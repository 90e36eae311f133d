/** Carries out `/pyspark-lint` commands. Each gets one reply, which is also the record that it was done. */
import { PullRequestChange, readPullRequest } from "../github/change-source.js";
import { CommitChecks, isAbout } from "../github/checks.js";
import { editComment, resolveThread } from "../github/comments.js";
import { canWrite, postReply, recentReplies } from "../github/conversation.js";
import { readPullState } from "../github/history.js";
import { readBaseConfig } from "../review/change-config.js";
import { ignoredComment } from "../review/comments.js";
import { describeConfig } from "../review/config-text.js";
import { codeSpan, paragraphs, plainText } from "../review/markdown.js";
import { type COMMANDS, explainReply, firedRulesReply, helpReply, unknownCommandReply } from "../review/replies.js";
import { rulesInSummary } from "../review/summary.js";
import type { Job } from "./job.js";
import { reviewNow } from "./reviews.js";
import type { TaskOf } from "./tasks.js";

type CommandTask = TaskOf<"command">;

const WINDOW_MINUTES = 10;
const MAX_REPLIES = 10;
/** Higher, so that outsiders cannot use up the maintainers' turn. */
const MAX_REPLIES_FOR_WRITERS = 30;

export function movesTheGate({ name }: CommandTask): boolean {
  return name === "recheck" || name === "ignore";
}

export async function runCommand(job: Job, task: CommandTask): Promise<void> {
  const replies = await recentReplies(job.api, task);
  if (replies.some(({ to }) => to === task.commentId)) return;
  const recent = replies.filter(({ at }) => at > Date.now() - WINDOW_MINUTES * 60_000);
  if (
    recent.length >= MAX_REPLIES_FOR_WRITERS ||
    (recent.length >= MAX_REPLIES && !(await canWrite(job.api, task, task.login)))
  ) {
    const notice = `That is too many commands for one pull request. Further ones are ignored for up to ${WINDOW_MINUTES} minutes.`;
    if (!recent.some(({ throttled }) => throttled)) await postReply(job.api, task, notice, true);
    return;
  }
  const handler = Object.hasOwn(HANDLERS, task.name) ? HANDLERS[task.name as keyof typeof COMMANDS] : undefined;
  const text = handler ? await handler(job, task) : unknownCommandReply(task.name);
  await job.options.confirmLease?.();
  await postReply(job.api, task, text);
  job.log.info({ command: handler ? task.name : "unknown" }, "answered");
}

const HANDLERS: Record<keyof typeof COMMANDS, (job: Job, task: CommandTask) => Promise<string> | string> = {
  help: helpReply,

  async explain({ api, options: { catalogue, appId } }, task) {
    const name = /[^\s`'"[\]]+/.exec(task.argument)?.[0].replace(/[.,?!]+$/, "");
    if (name && !task.threadRoot) return explainReply(catalogue, name);
    const { threads, headSha } = await readPullState(api, task);
    const finding = threads.find(({ commentId }) => commentId === task.threadRoot)?.marker;
    const subject = name ?? finding?.rule;
    if (subject) return explainReply(catalogue, subject, finding);
    const run = (await new CommitChecks(api, task, headSha, appId).list()).find((candidate) =>
      isAbout(candidate, { pull: task.number }),
    );
    return firedRulesReply(catalogue, [
      ...rulesInSummary(run?.summary ?? ""),
      ...threads.map(({ marker }) => marker.rule),
    ]);
  },

  async config({ api, options: { catalogue } }, task) {
    const state = await readBaseConfig(
      new PullRequestChange(api, await readPullRequest(api, task, task.number)),
      catalogue,
    );
    return state.problem
      ? `The config is not valid: ${codeSpan(state.problem.slice(0, 1000))}`
      : paragraphs("The config in force:", describeConfig(state, catalogue));
  },

  async recheck(job, task) {
    const pull = await readPullRequest(job.api, task, task.number);
    if (!pull.isOpen) return "This pull request is closed, so it is not checked.";
    if (task.login !== pull.author && !(await canWrite(job.api, task, task.login)))
      return "Only the author, or someone with write access, can ask for a recheck.";
    const { report } = await reviewNow(job, task, pull, true);
    return `Checked ${pull.headSha.slice(0, 7)} again. ${report.title}.`;
  },

  async ignore(job, task) {
    const { api } = job;
    const thread = task.threadRoot
      ? (await readPullState(api, task)).threads.find(({ commentId }) => commentId === task.threadRoot)
      : undefined;
    if (!thread) return "Give `ignore` as a reply in the thread of the finding that you mean.";
    if (!(await canWrite(api, task, task.login))) return "Only someone with write access can ignore a finding.";
    if (!task.argument) return "Say why: `/pyspark-lint ignore REASON`.";
    if (thread.marker.withdrawn) return "That comment was withdrawn. If the finding has a newer one, reply there.";
    if (thread.marker.fixedIn) return "That finding is already fixed.";
    const { by, reason } = thread.marker.ignored ?? { by: task.login, reason: task.argument };
    if (!thread.marker.ignored) await editComment(api, task, thread, ignoredComment(thread, by, reason));
    await resolveThread(api, thread);
    const pull = await readPullRequest(api, task, task.number);
    if (pull.isOpen) await reviewNow(job, task, pull, false);
    return `${codeSpan(thread.marker.rule)} no longer counts here. Ignored by ${codeSpan(by)}: ${plainText(reason)}`;
  },
};
