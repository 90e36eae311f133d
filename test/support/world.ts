// The real server beside the stand-in. With TEST_QUEUE=redis, the same tests run on BullMQ and a real Redis.
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { GitStore } from "../stand-in/git-store.js";
import { StandIn } from "../stand-in/github.js";
import { startApp, startRedis } from "../stand-in/processes.js";
import { scratch } from "./scratch.js";

export const ON_REDIS = process.env.TEST_QUEUE === "redis";
let owners = 0;

export class World {
  github: StandIn;
  app;
  redis;
  private readonly apps = [];

  async start(env = {}) {
    this.github = await StandIn.start();
    this.github.webhookUrl = () => this.app?.webhookUrl;
    if (ON_REDIS) this.redis = await startRedis();
    await (await this.startApp(env)).caughtUp();
    return this;
  }

  /** Webhooks go to the one started last. */
  async startApp(env = {}) {
    const fast = { RETRY_PAUSE_SECONDS: "0.03", LEASE_SECONDS: "4", LINT_THREADS: "1" };
    this.app = await startApp(this.github, { ...fast, ...(ON_REDIS && { REDIS_URL: this.redis.url }), ...env });
    this.apps.push(this.app);
    return this.app;
  }

  async stop() {
    await Promise.all([...this.apps.map((app) => app.stop()), this.redis?.stop()]);
    this.github.stop();
  }

  /** A repository with an owner, and so an installation, of its own. */
  repo(files = {}, { owner = `team${++owners}`, name = "pipelines" } = {}) {
    const repo = this.github.addRepo(owner, name, GitStore.create(scratch()));
    repo.commit({ "README.md": "Pipelines\n", ...files });
    return repo;
  }

  /** Waits for an action's webhook, and for all the work that follows from it. */
  async after(action) {
    const result = await action;
    await this.app.idle();
    return result;
  }

  /** Opens a pull request in a new repository and waits for its review. */
  reviewed(change, base = {}, options = {}) {
    return this.after(this.repo(base).open(change, options));
  }

  /** Applies a fault to the next requests for one operation. */
  failNext(operation: string, fault, count = 1) {
    const earlier = this.github.intercept;
    this.github.intercept = (request) =>
      request.operation === operation && count-- > 0
        ? typeof fault === "function"
          ? fault(request)
          : fault
        : earlier(request);
  }

  requestsFor(operation: string) {
    return this.github.requests.filter((request) => request.operation === operation);
  }

  /** For a test that means GitHub to refuse something. Any other refusal fails the test. */
  takeRefusals() {
    return this.github.refusals.splice(0);
  }
}

/** One server for all the tests of a file. */
export function useWorld(env = {}) {
  const world = new World();
  beforeAll(() => world.start(env));
  afterAll(() => world.stop());
  afterEach(() => {
    world.github.intercept = () => undefined;
    world.github.requests.length = 0;
    expect(world.takeRefusals()).toEqual([]);
  });
  return world;
}

/** `path:line rule` for each annotation of a check run. */
export const annotated = (run) =>
  run.output.annotations.map(({ path, start_line, title }) => `${path}:${start_line} ${title}`).sort();
