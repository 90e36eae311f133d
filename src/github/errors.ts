/** Sorts GitHub's failures by what should happen next. */

/** GitHub, or our own budget, says to come back later. */
export class RateLimited extends Error {
  override name = "RateLimited";

  /** `afterMs` is absent for a secondary limit that names no time. */
  constructor(readonly afterMs?: number) {
    super("GitHub's rate limit was reached");
  }
}

/** The pull request is not yet, or no longer, in the state that this run expected. */
export class Moved extends Error {
  override name = "Moved";
}

interface Failure {
  name?: string;
  status?: number;
  message?: string;
  /** A GraphQL error has its headers here, a REST error under `response`. */
  headers?: Record<string, string | undefined>;
  response?: { headers?: Record<string, string | undefined> };
  errors?: { type?: string; message?: string }[];
}

export function statusOf(error: unknown): number | undefined {
  return (error as Failure | undefined)?.status;
}

/** The types of a GraphQL response's errors; none for any other failure. */
export function graphqlErrorTypes(error: unknown): string[] {
  const { name, errors } = (error ?? {}) as Failure;
  return name === "GraphqlResponseError" ? (errors ?? []).map(({ type }) => type ?? "UNKNOWN") : [];
}

export function asRateLimit(error: unknown): RateLimited | undefined {
  const { status, message = "", headers: own, response } = (error ?? {}) as Failure;
  const headers = own ?? response?.headers ?? {};
  const isExhausted = headers["x-ratelimit-remaining"] === "0";
  const isNamed =
    /rate limit|abuse detection|submitted too quickly/i.test(message) ||
    graphqlErrorTypes(error).some((type) => type.startsWith("RATE_LIMIT"));
  if (!(status === 429 || isNamed || (status === 403 && (isExhausted || headers["retry-after"])))) return undefined;
  const seconds = Number(
    headers["retry-after"] ?? (isExhausted ? Number(headers["x-ratelimit-reset"]) - Date.now() / 1000 : NaN),
  );
  return new RateLimited(Number.isFinite(seconds) ? Math.max(1000, seconds * 1000) : undefined);
}

/** A server error, a timeout or a lost connection: the request may or may not have taken effect. */
export function isTransient(error: unknown): boolean {
  const { name, status = 0 } = (error ?? {}) as Failure;
  return (
    status >= 500 ||
    name === "TimeoutError" ||
    name === "AbortError" ||
    graphqlErrorTypes(error).some((type) => /^(?:UNKNOWN|INTERNAL|SERVICE_UNAVAILABLE)$/.test(type))
  );
}

/** A missing permission. Trying again cannot help. */
export function isForbidden(error: unknown): boolean {
  return statusOf(error) === 403 || graphqlErrorTypes(error).includes("FORBIDDEN");
}

/** Names a failure for a log or a check without quoting the request, which may hold source or a token. */
export function describeFailure(error: unknown): string {
  const { status, name = "Error", message = "", response } = (error ?? {}) as Failure;
  if (status === undefined) return `${name}: ${message.split("\n", 2).join(" ").slice(0, 200)}`;
  if (!response) return "GitHub could not be reached, or did not answer in time";
  const needs = response.headers?.["x-accepted-github-permissions"];
  const request = response.headers?.["x-github-request-id"];
  return `GitHub answered ${status}${status === 403 && needs ? `; the permission ${needs} is needed` : ""}${request ? ` (request ${request})` : ""}`;
}
