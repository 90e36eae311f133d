/** Checks an App's credentials, permissions, events and Redis, and says what to mend. */
import { Redis } from "ioredis";
import { Api } from "../github/api.js";
import { describeFailure, statusOf } from "../github/errors.js";
import { messageOf } from "../shared/errors.js";
import { type Credentials, readCredentials, readTuning } from "./environment.js";
import { clientFor, createApp } from "./probot.js";

export interface Diagnosis {
  isWell: boolean;
  text: string;
}

/** The same as `app.yml`. */
export const PERMISSIONS = {
  checks: "write",
  contents: "read",
  issues: "read",
  merge_queues: "read",
  metadata: "read",
  pull_requests: "write",
};
/** `checks: write` brings the check events by itself. */
export const EVENTS = ["issue_comment", "merge_group", "pull_request", "pull_request_review_comment"];

const TIMEOUT_MS = 10_000;
const well = (text: string): Diagnosis => ({ isWell: true, text });
const ill = (text: string): Diagnosis => ({ isWell: false, text });

export async function diagnose(env: NodeJS.ProcessEnv): Promise<Diagnosis[]> {
  return [
    env.WEBHOOK_SECRET?.trim()
      ? well("WEBHOOK_SECRET is set.")
      : ill("WEBHOOK_SECRET is not set. Give the same secret here and on the App's settings page."),
    ...(await diagnoseApp(env)),
    await diagnoseTuning(env),
  ];
}

async function diagnoseTuning(env: NodeJS.ProcessEnv): Promise<Diagnosis> {
  try {
    const { redisUrl } = readTuning(env);
    return redisUrl
      ? await diagnoseRedis(redisUrl)
      : well("REDIS_URL is not set, so the queue is in the process. Run only one.");
  } catch (error) {
    return ill(messageOf(error));
  }
}

function missingFrom({
  permissions,
  events,
}: {
  permissions: Record<string, string | undefined>;
  events: string[];
}): string[] {
  return [
    ...Object.entries(PERMISSIONS).flatMap(([name, level]) =>
      permissions[name] === "write" || permissions[name] === level ? [] : [`the permission ${name}: ${level}`],
    ),
    ...EVENTS.flatMap((event) => (events.includes(event) ? [] : [`the event ${event}`])),
  ];
}

async function diagnoseApp(env: NodeJS.ProcessEnv): Promise<Diagnosis[]> {
  let credentials: Credentials;
  try {
    credentials = readCredentials(env);
  } catch (error) {
    return [ill(messageOf(error))];
  }
  try {
    const api = new Api(await clientFor(createApp(credentials, "unused", TIMEOUT_MS)), { pauseMs: 100 });
    const app = await api.read((rest) => rest.apps.getAuthenticated());
    const installations = await api.readAll((rest, page) => rest.apps.listInstallations(page));
    const hook = await api.read((rest) => rest.apps.getWebhookConfigForApp());
    const missing = app ? missingFrom(app) : [];
    const behind =
      missing.length > 0 ? [] : installations.filter((installation) => missingFrom(installation).length > 0);
    return [
      well(`GitHub accepts the key of the App "${app?.name}".`),
      missing.length > 0
        ? ill(`The App lacks ${missing.join(", ")}. Add them under "Permissions & events" on its settings page.`)
        : well("The App has the permissions and events that it needs."),
      installations.length > 0
        ? well(`Installations: ${installations.length}.`)
        : ill(`The App is not installed anywhere. Install it at ${app?.html_url}/installations/new.`),
      ...behind.map((installation) =>
        ill(
          `Installation ${installation.id} lacks ${missingFrom(installation).join(", ")}. Its owner must approve them at ${installation.html_url}.`,
        ),
      ),
      !hook.url || /\/\/(?:localhost|127\.0\.0\.1)\b/.test(hook.url)
        ? ill("The App's webhook URL is not one that GitHub can reach. Set it to this server's public address.")
        : well(`Webhooks go to ${hook.url}.`),
      ...(hook.secret
        ? []
        : [ill("The App has no webhook secret on GitHub. Set it to WEBHOOK_SECRET on its settings page.")]),
    ];
  } catch (error) {
    const isRefused = statusOf(error) === 401 || statusOf(error) === 404;
    return [
      ill(
        isRefused
          ? "GitHub refuses the key. Check that it belongs to the App with this APP_ID, and that the clock is right."
          : `${describeFailure(error)}, at ${credentials.baseUrl}.`,
      ),
    ];
  }
}

async function diagnoseRedis(url: string): Promise<Diagnosis> {
  let cause: unknown;
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => null,
    connectTimeout: TIMEOUT_MS,
    commandTimeout: TIMEOUT_MS,
  });
  redis.on("error", (error) => (cause = error));
  try {
    await redis.connect();
    const info = await redis.info();
    const [version = "0", policy = "noeviction"] = ["redis_version", "maxmemory_policy"].map(
      (name) => new RegExp(`^${name}:(\\S+)`, "m").exec(info)?.[1],
    );
    if (parseFloat(version) < 6.2) return ill(`Redis ${version} is too old. Use 6.2 or later.`);
    return policy === "noeviction"
      ? well(`Redis ${version} answers.`)
      : ill(`Redis may evict queued work. Set maxmemory-policy to noeviction, not ${policy}.`);
  } catch (error) {
    return ill(`Redis does not answer at REDIS_URL: ${messageOf(cause ?? error)}`);
  } finally {
    redis.disconnect();
  }
}
