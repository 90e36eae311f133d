/**
 * The App's check runs on one commit. A run is normally created together with its result, so that a process that
 * dies cannot leave one in progress.
 */
import { type CheckReport, CHECK_NAME } from "../review/summary.js";
import { chunks } from "../shared/collections.js";
import type { Api, Repository } from "./api.js";
import { digest, readStamp, type Stamp, writeStamp } from "./check-stamp.js";

export interface CheckRun {
  id: number;
  stamp: Stamp;
  /** Absent while it is in progress. */
  conclusion?: string;
  annotations: number;
  summary: string;
}

export type Subject = Pick<Stamp, "pull" | "groupBase" | "basis">;

interface Fields {
  status?: "in_progress";
  conclusion?: CheckReport["conclusion"];
  output?: Pick<CheckReport, "title" | "summary" | "annotations">;
}

const ANNOTATIONS_PER_REQUEST = 50;

export function isAbout({ stamp }: CheckRun, subject: Pick<Stamp, "pull" | "groupBase">): boolean {
  return stamp.pull === subject.pull && stamp.groupBase === subject.groupBase;
}

export class CommitChecks {
  private readonly repository: Repository;

  /** `appId` is absent in token mode. */
  constructor(
    private readonly api: Api,
    { owner, repo }: Repository,
    readonly sha: string,
    private readonly appId?: number,
  ) {
    this.repository = { owner, repo };
  }

  /** Newest first. */
  async list(): Promise<CheckRun[]> {
    const request = {
      ...this.repository,
      ref: this.sha,
      check_name: CHECK_NAME,
      filter: "all" as const,
      ...(this.appId && { app_id: this.appId }),
    };
    const runs = await this.api.readAll(async (rest, page) => ({
      data: (await rest.checks.listForRef({ ...request, ...page })).data.check_runs,
    }));
    return runs
      .flatMap(({ id, external_id, conclusion, output }) => {
        const stamp = readStamp(external_id);
        return stamp
          ? [
              {
                id,
                stamp,
                conclusion: conclusion ?? undefined,
                annotations: output.annotations_count,
                summary: output.summary ?? "",
              },
            ]
          : [];
      })
      .sort((a, b) => (a.id < b.id ? 1 : -1));
  }

  /** Takes down an earlier verdict that no longer holds, while the new one is worked out. */
  begin(subject: Subject, known: CheckRun[]): Promise<CheckRun> {
    return this.create({ ...subject, verdict: "running", report: "" }, known, { status: "in_progress" });
  }

  /** Completes the subject's run in progress, or makes a new one. Does nothing if the newest already says the same. */
  async complete(
    subject: Subject,
    report: CheckReport,
    known: CheckRun[],
    verdict: Stamp["verdict"] = report.conclusion,
  ): Promise<void> {
    const { title, summary, conclusion, annotations } = report;
    const stamp = { ...subject, verdict, report: digest(report) };
    const own = known.filter((run) => isAbout(run, subject));
    const [newest] = own;
    // Annotations only ever append, so a run that already has some cannot be taken over.
    let run = newest && !newest.conclusion && newest.annotations === 0 ? newest : undefined;
    for (const stale of own) if (!stale.conclusion && stale !== run) await this.cancel(stale);
    const isRepeat =
      newest === known[0] && newest?.conclusion === conclusion && writeStamp(newest.stamp) === writeStamp(stamp);
    // Each failure to finish gets a run of its own, as their number is what tells the catch-up to stop trying.
    if (isRepeat && verdict !== "unfinished") return;

    const batches = annotations.length > 0 ? chunks(annotations, ANNOTATIONS_PER_REQUEST) : [[]];
    let sent = 0;
    for (const [i, batch] of batches.entries()) {
      const isLast = i === batches.length - 1;
      const fields = {
        output: { title, summary, annotations: batch },
        ...(isLast ? { conclusion } : { status: "in_progress" as const }),
      };
      const current: Stamp = isLast ? stamp : { ...stamp, verdict: "running" };
      sent += batch.length;
      if (run) await this.append(run.id, { ...fields, external_id: writeStamp(current) }, sent);
      else run = await this.create(current, known, fields);
    }
  }

  async cancel({ id }: CheckRun): Promise<void> {
    await this.conclude(id, "cancelled", "Superseded", "A newer run has the result.");
  }

  /** Changes a run's conclusion and leaves its own verdict, in the stamp, as it is. */
  async conclude(id: number, conclusion: "cancelled" | "failure", title: string, summary: string): Promise<void> {
    await this.api.update((rest) =>
      rest.checks.update({ ...this.repository, check_run_id: id, conclusion, output: { title, summary } }),
    );
  }

  private create(stamp: Stamp, known: CheckRun[], fields: Fields): Promise<CheckRun> {
    const external_id = writeStamp(stamp);
    return this.api.create(
      "write",
      async (rest) => {
        const { data } = await rest.checks.create({
          ...this.repository,
          name: CHECK_NAME,
          head_sha: this.sha,
          external_id,
          ...fields,
        });
        return { id: data.id, stamp, annotations: 0, summary: "" };
      },
      async () =>
        (await this.list()).find(
          (run) => writeStamp(run.stamp) === external_id && !known.some(({ id }) => id === run.id),
        ),
    );
  }

  private async append(
    check_run_id: number,
    fields: Fields & { external_id: string },
    annotationsAfter: number,
  ): Promise<void> {
    await this.api.create(
      "write",
      (rest) => rest.checks.update({ ...this.repository, check_run_id, ...fields }).then(() => true),
      async () => {
        const { output, external_id } = await this.api.read((rest) =>
          rest.checks.get({ ...this.repository, check_run_id }),
        );
        return (output.annotations_count >= annotationsAfter && external_id === fields.external_id) || undefined;
      },
    );
  }
}
