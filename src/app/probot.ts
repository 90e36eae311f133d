import pino from "pino";
import { Probot, ProbotOctokit } from "probot";
import { type Client, fetchWithTimeout } from "../github/api.js";
import type { Credentials } from "./environment.js";

/** Probot's retries ignore the method and its throttle spaces all writes seconds apart; `Api` and `Budget` replace them. */
const Octokit = ProbotOctokit.defaults((options: object) => ({
  ...options,
  retry: { enabled: false },
  throttle: { enabled: false },
}));

export function createApp(
  { appId, privateKey, baseUrl }: Credentials,
  secret: string,
  requestTimeoutMs: number,
): Probot {
  // Probot logs whole payloads and request bodies, which hold source.
  const log = pino({ level: "silent" });
  return new Probot({
    appId,
    privateKey,
    baseUrl,
    secret,
    log,
    Octokit,
    request: { fetch: fetchWithTimeout(requestTimeoutMs) },
  });
}

/** With no installation, the client acts as the App itself. */
export async function clientFor(probot: Probot, installation?: number): Promise<Client> {
  return await probot.auth(installation);
}
