/** What a webhook leaves in the queue. Tasks outlive a release in Redis, so the format has a version. */
import * as z from "zod";

const TASK_VERSION = 1;

const common = {
  v: z.literal(TASK_VERSION),
  installation: z.number(),
  owner: z.string(),
  repo: z.string(),
  /** The webhook that caused it, for the log. */
  delivery: z.string(),
  /** Tries that failed, times that the API was behind its webhook, and times that it was put off for another reason. */
  attempts: z.number().default(0),
  lags: z.number().default(0),
  waits: z.number().default(0),
  notBefore: z.number().default(0),
};

const review = z.object({
  ...common,
  type: z.literal("review"),
  number: z.number(),
  /** The state that the webhook announced, which the API can take a moment to show. */
  expected: z.object({ headSha: z.string(), basis: z.string(), isOpen: z.boolean() }).optional(),
  /** The head before a push. */
  left: z.string().optional(),
  isRerun: z.boolean().optional(),
});
const command = z.object({
  ...common,
  type: z.literal("command"),
  number: z.number(),
  commentId: z.string(),
  threadRoot: z.string().optional(),
  login: z.string(),
  name: z.string(),
  argument: z.string(),
});
const mergeGroup = z.object({
  ...common,
  type: z.literal("merge-group"),
  headSha: z.string(),
  baseSha: z.string(),
  number: z.number().optional(),
  isRerun: z.boolean().optional(),
});
/** "Re-run all checks", which names only a commit. */
const suite = z.object({ ...common, type: z.literal("suite"), headSha: z.string() });
const task = z.discriminatedUnion("type", [review, command, mergeGroup, suite]);

export type Task = z.infer<typeof task>;
export type TaskOf<Type extends Task["type"]> = Extract<Task, { type: Type }>;
export type Origin = Pick<Task, "installation" | "owner" | "repo" | "delivery">;
type Details = { [Type in Task["type"]]: Omit<TaskOf<Type>, keyof typeof common> }[Task["type"]];

export function newTask({ installation, owner, repo, delivery }: Origin, details: Details): Task {
  return {
    v: TASK_VERSION,
    installation,
    owner,
    repo,
    delivery,
    attempts: 0,
    lags: 0,
    waits: 0,
    notBefore: 0,
    ...details,
  };
}

/** `undefined` for a task that this release cannot read. */
export function readTask(json: string): Task | undefined {
  try {
    return task.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** Tasks with the same key never run at the same time. */
export function keyOf(task: Task): string {
  return `${task.owner}/${task.repo}${"headSha" in task ? `@${task.headSha}` : `#${task.number}`}`.toLowerCase();
}
