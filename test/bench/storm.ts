// 500 pull requests from 50 installations, while requests fail, deliveries repeat and reorder, and processes die.
import { setTimeout as sleep } from "node:timers/promises";
import { readMarker } from "../../src/review/markers.js";
import { StandIn } from "../stand-in/github.js";
import { startApp, startRedis, until } from "../stand-in/processes.js";
import { errors, filler, job, WARNING } from "../support/python.js";

const [INSTALLATIONS, PULLS] = [50, 500];
const ARRIVALS_MS = 60_000;
const SETTLE_LIMIT_MS = 240_000;
const KILLS = 4;
/** Shorter than the defaults, only so that the run ends sooner. */
const SETTINGS = { CATCH_UP_SECONDS: "15", LEASE_SECONDS: "10", LINT_THREADS: "1", QUEUE_CONCURRENCY: "32" };

function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

/** Lines of up to three commits, with the verdict and the number of open comments that each must end with. */
function histories(store, base: string) {
  const versions = [
    { lines: errors(2), verdict: "failure", open: 2 },
    { lines: [...filler(4), ...errors(2), WARNING], verdict: "failure", open: 3 },
    { lines: [...filler(2), WARNING], verdict: "success", open: 1 },
    { lines: filler(3), verdict: "success", open: 0 },
  ];
  return [[0], [1], [2], [3], [0, 1], [1, 2], [0, 3], [3, 0], [0, 1, 2], [0, 3, 1]].map((picks) => {
    let parent = base;
    return picks.map((pick) => {
      const sha = (parent = store.commit(parent, { "job.py": job(...versions[pick].lines) }));
      // The stand-in's own git work would hold up the webhooks that it is timing.
      store.compare(base, sha);
      store.file(sha, "job.py");
      return { ...versions[pick], sha };
    });
  });
}

function misbehave(github, random, pending) {
  const counts = { failed: 0 };
  github.intercept = () => {
    if (random() >= 0.1) return undefined;
    counts.failed++;
    // Refused, cut off, or carried out with the reply lost; what such a write made shows up to a second late.
    return [{ status: 502 }, {}, { status: 502, applied: true, hiddenMs: 1000 * random() }, { applied: true }][
      Math.floor(4 * random())
    ];
  };
  github.dispatch = (delivery) => {
    for (let copies = random() < 0.2 ? 2 : 1; copies > 0; copies--)
      pending.push(sleep(3000 * random()).then(() => github.redeliver(delivery)));
  };
  return counts;
}

const liveMarkers = (pull) =>
  pull.findings.map(({ body }) => readMarker(body, "finding").marker).filter(({ fixedIn }) => !fixedIn);

function faultsOf({ pull, commits }) {
  const { verdict, open } = commits.at(-1);
  const live = liveMarkers(pull);
  return {
    wrong: pull.check?.conclusion !== verdict || pull.check.output.annotations.length !== open,
    unreconciled: live.length !== open,
    hanging: commits.some(({ sha }) =>
      pull.repo.checkRuns.some((run) => run.head_sha === sha && run.status !== "completed"),
    ),
  };
}

/** `look` also runs before each deletion, so that a copy counts even if the App removes it. */
function watchForDoubles(pulls) {
  const doubled = new Set();
  const look = () => {
    for (const { pull } of pulls) {
      const live = liveMarkers(pull);
      if (new Set(live.map(({ fingerprint }) => fingerprint)).size < live.length) doubled.add(pull);
    }
  };
  return { doubled, look };
}

export async function weatherStorm(store, queue: string) {
  const random = seeded(20_261_221);
  const github = await StandIn.start();
  const base = store.commit(undefined, { "README.md": "" });
  const lines = histories(store, base);
  const repos = Array.from({ length: INSTALLATIONS }, (_, i) => github.addRepo(`team${i}`, "pipelines", store));
  for (const repo of repos) repo.branches.set("main", base);

  let redis = queue === "redis" ? await startRedis() : undefined;
  const start = () => startApp(github, { ...SETTINGS, ...(redis && { REDIS_URL: redis.url }) });
  const apps = await Promise.all((redis ? [0, 1] : [0]).map(start));
  await Promise.all(apps.map((app) => app.caughtUp()));
  github.webhookUrl = () => apps[Math.floor(random() * apps.length)].webhookUrl;
  github.latencyMs = 50;
  const [pulls, deliveries, started] = [[], [], Date.now()];
  const counts = misbehave(github, random, deliveries);
  const { doubled, look } = watchForDoubles(pulls);
  const { intercept } = github;
  github.intercept = (request) => (request.operation === "pulls/delete-review-comment" && look(), intercept(request));

  const author = async (i: number) => {
    const commits = lines[Math.floor(i / INSTALLATIONS)];
    await sleep(ARRIVALS_MS * random());
    const pull = await repos[i % INSTALLATIONS].open(commits[0].sha);
    pulls.push({ pull, commits });
    for (const { sha } of commits.slice(1)) await sleep(4000 * random()).then(() => pull.push(sha));
  };
  const saboteur = async () => {
    for (let kill = 0; kill < KILLS; kill++) {
      await sleep(ARRIVALS_MS / (KILLS + 1));
      await apps[kill % apps.length].stop();
      apps[kill % apps.length] = await start();
      if (redis && kill === 1)
        redis = await redis
          .stop()
          .then(() => sleep(1000))
          .then(() => startRedis(redis.port));
    }
  };
  await Promise.all([...Array.from({ length: PULLS }, (_, i) => author(i)), saboteur()]);
  await Promise.all(deliveries);
  const isSettled = async () => (
    await sleep(1000),
    pulls.every((pull) => !Object.values(faultsOf(pull)).includes(true)) &&
      (await apps[0].metric("pyspark_lint_queue_size")) === 0
  );
  await until(isSettled, "the storm to settle", SETTLE_LIMIT_MS).catch((error) => console.error(error.message));
  look();
  await Promise.all([...apps, redis].map((process) => process?.stop()));
  github.stop();

  const count = (fault: string) => pulls.filter((pull) => faultsOf(pull)[fault]).length;
  const answered = github.deliveries
    .filter(({ status_code }) => status_code > 0)
    .map(({ ms }) => ms)
    .sort((a, b) => a - b);
  const faults = {
    "Heads with a wrong or missing verdict": count("wrong"),
    "Pull requests with a comment missing or not folded": count("unreconciled"),
    "Pull requests with a doubled comment": doubled.size,
    "Checks left hanging": count("hanging"),
  };
  const figures = {
    "Pull requests": pulls.length,
    "Deliveries (refused or unanswered)": `${github.deliveries.length} (${github.deliveries.filter(({ status_code }) => status_code !== 202).length})`,
    "Requests (made to fail)": `${github.requests.length} (${counts.failed})`,
    "Requests that GitHub would refuse": github.refusals.length,
    "Processes killed": KILLS,
    ...faults,
    "Webhook answer, 99th percentile, ms": answered[Math.floor(answered.length * 0.99)].toFixed(0),
    "Seconds until all was settled": ((Date.now() - started) / 1000).toFixed(0),
  };
  for (const refusal of new Set(github.refusals)) console.error(refusal);
  return { queue, figures, isSound: Object.values(faults).every((number) => number === 0) };
}
