/** Puts the App together and runs it. */
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import pino, { type Logger } from "pino";
import rules from "virtual:rules";
import { Api, type Client, type Cost } from "../github/api.js";
import { describeFailure } from "../github/errors.js";
import { InputError, messageOf } from "../shared/errors.js";
import { Budget } from "./budget.js";
import { CatchUp } from "./catch-up.js";
import type { ServerSettings } from "./environment.js";
import { LintPool } from "./lint-pool.js";
import { Metrics } from "./metrics.js";
import { clientFor, createApp } from "./probot.js";
import { MemoryQueue } from "./queue/memory.js";
import type { Queue } from "./queue/queue.js";
import { routes } from "./routes.js";
import { Runner, type Services } from "./runner.js";
import { listen } from "./webhooks.js";

const REDIS_WAIT_MS = 5000;
const ERROR_LOG_GAP_MS = 10_000;

async function openQueue({ redisUrl: url, appId, concurrency, leaseMs }: ServerSettings, log: Logger): Promise<Queue> {
  if (!url) return new MemoryQueue(concurrency);
  let lastLogged = 0;
  const onError = (error: unknown): void => {
    // Every reconnection attempt fails anew.
    if (Date.now() - lastLogged < ERROR_LOG_GAP_MS) return;
    lastLogged = Date.now();
    log.warn({ cause: describeFailure(error) }, "Redis failed");
  };
  const queue = new (await import("./queue/redis.js")).RedisQueue({
    url,
    name: `pyspark-lint-${appId}`,
    concurrency,
    leaseMs,
    onError,
  });
  await queue.connected(REDIS_WAIT_MS);
  return queue;
}

/** Gives the function that drains and stops it. */
export async function startServer(settings: ServerSettings): Promise<() => Promise<void>> {
  const { appId, host, port, webhookPath, retryPauseMs } = settings;
  const log = pino({ level: settings.logLevel, name: "pyspark-lint" });
  const linter = new LintPool(settings.pool);
  const probot = await createApp(settings, settings.secret, settings.requestTimeoutMs).ready();
  const queue = await openQueue(settings, log);
  const metrics = new Metrics(queue);
  const clients = new Map<number | undefined, Client>();
  const services: Services = {
    queue,
    log,
    metrics,
    retryPauseMs,
    options: { linter, catalogue: rules, appId },
    async apiFor(installation, budget) {
      const client = clients.get(installation) ?? (await clientFor(probot, installation));
      clients.set(installation, client);
      const admit = async (kind: Cost): Promise<void> => {
        if (installation !== undefined) await (budget ?? new Budget(queue.counters, installation)).admit(kind);
        metrics.requests.inc({ kind });
      };
      return new Api(client, { admit, pauseMs: retryPauseMs });
    },
  };
  listen(probot, appId, (task) => queue.add(task));
  const catchUp = new CatchUp(services, settings.catchUpMs);
  await linter.ready();

  let isDraining = false;
  const unreadyReason = (): string | undefined =>
    isDraining ? "shutting down" : queue.isReady() ? undefined : "Redis is not connected";
  const server = createServer(
    { requestTimeout: 30_000, keepAliveTimeout: 65_000 },
    routes({ probot, webhookPath, metrics, log, unreadyReason }),
  );
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    await queue.drain();
    throw new InputError(`Cannot listen on ${host}:${port}: ${messageOf(error)}`);
  }
  queue.start(new Runner(services).handle, () => catchUp.restart());
  log.info(
    { host, port: (server.address() as AddressInfo).port, webhookPath, queue: settings.redisUrl ? "redis" : "memory" },
    "listening",
  );
  catchUp.restart();

  return async () => {
    log.info("draining");
    isDraining = true;
    catchUp.stop();
    const isDrained = await Promise.race([queue.drain().then(() => true), sleep(settings.drainMs, false)]);
    server.close();
    log.info(isDrained ? "stopped" : "stopped with work left, which the next start will catch up on");
    await new Promise((resolve) => log.flush(resolve));
  };
}
