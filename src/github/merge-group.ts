/** A merge queue's commit gets the same check as a pull request, and no review. */
import { analyseChange, type AnalyseOptions } from "../review/analyse.js";
import { NO_HISTORY } from "../review/plan.js";
import { judge, type Reviewed } from "../review/reviewed.js";
import type { Api, Repository } from "./api.js";
import { MergeGroupChange } from "./change-source.js";
import { CommitChecks, type Subject } from "./checks.js";
import { readPullState } from "./history.js";
import type { PublishOptions } from "./publish.js";

export interface MergeGroup extends Repository {
  headSha: string;
  baseSha: string;
  /** The pull request that it adds, whose ignored findings stay ignored. */
  number?: number;
}

export function groupSubject({ number, baseSha }: MergeGroup): Subject {
  return { pull: number, groupBase: baseSha, basis: "" };
}

/** The queue's branch is named like `gh-readonly-queue/main/pr-12-<sha>`. */
export function queuedPullNumber(headRef: string): number | undefined {
  const number = /\/pr-(\d+)-[\da-f]+$/.exec(headRef)?.[1];
  return number === undefined ? undefined : Number(number);
}

export async function reviewMergeGroup(api: Api, group: MergeGroup, options: AnalyseOptions): Promise<Reviewed> {
  const { headSha, baseSha, number } = group;
  const analysis = await analyseChange(new MergeGroupChange(api, group, headSha, baseSha), options);
  const history = number === undefined ? NO_HISTORY : await readPullState(api, { ...group, number });
  return judge(analysis, history, headSha, options.catalogue);
}

export async function publishMergeGroup(api: Api, group: MergeGroup, options: PublishOptions): Promise<Reviewed> {
  const checks = new CommitChecks(api, group, group.headSha, options.appId);
  const known = await checks.list();
  if (options.isRerun && known[0]?.conclusion) known.unshift(await checks.begin(groupSubject(group), known));
  const reviewed = await reviewMergeGroup(api, group, options);
  await checks.complete(groupSubject(group), reviewed.report, known);
  return reviewed;
}
