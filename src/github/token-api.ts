import { Octokit } from "@octokit/rest";
import { Api, fetchWithTimeout } from "./api.js";

const TIMEOUT_MS = 20_000;
const silent = (): void => undefined;

/** For the command line and the Action, which have a plain token. */
export function tokenApi(token: string, baseUrl: string | undefined): Api {
  const log = { debug: silent, info: silent, warn: silent, error: silent };
  return new Api(
    new Octokit({
      auth: token,
      baseUrl: baseUrl?.replace(/\/+$/, "") || undefined,
      userAgent: "pyspark-lint",
      log,
      request: { fetch: fetchWithTimeout(TIMEOUT_MS) },
    }),
  );
}
