/** The HTTP routes. Probot's own server buffers a body of any size and logs payloads, so it is not used. */
import type { IncomingMessage, RequestListener } from "node:http";
import type { Logger } from "pino";
import type { Probot } from "probot";
import { describeFailure } from "../github/errors.js";
import { LIMITS } from "../shared/limits.js";
import type { Metrics } from "./metrics.js";

export interface RouteOptions {
  probot: Probot;
  webhookPath: string;
  metrics: Metrics;
  log: Logger;
  /** Why webhooks cannot be taken now, if they cannot. */
  unreadyReason(): string | undefined;
}

type Answer = [status: number, text: string, contentType?: string];

export function routes(options: RouteOptions): RequestListener {
  return (request, response) => {
    void answer(request, options)
      .catch((error): Answer => {
        options.log.error({ cause: describeFailure(error) }, "request failed");
        return [500, "internal error"];
      })
      .then(([status, text, contentType = "text/plain; charset=utf-8"]) => {
        response
          .writeHead(status, { "content-type": contentType, ...(!request.complete && { connection: "close" }) })
          .end(`${text}\n`);
      });
  };
}

async function answer(request: IncomingMessage, options: RouteOptions): Promise<Answer> {
  const { webhookPath, metrics } = options;
  const path = request.url?.split("?")[0]?.replace(/(?<=.)\/$/, "");
  // Probot's set-up flow registers the server's root as the webhook address.
  if (request.method === "POST" && (path === webhookPath || path === "/")) {
    const finish = metrics.webhooks.startTimer();
    const result = await receive(request, options);
    finish({ status: result[0] });
    return result;
  }
  if (request.method !== "GET" && request.method !== "HEAD") return [404, "not found"];
  if (path === "/healthz" || path === "/ping") return [200, path === "/ping" ? "PONG" : "ok"];
  if (path === "/metrics") return [200, (await metrics.registry.metrics()).trimEnd(), metrics.registry.contentType];
  if (path !== "/readyz") return [404, "not found"];
  const reason = options.unreadyReason();
  return reason ? [503, reason] : [200, "ready"];
}

async function receive(request: IncomingMessage, options: RouteOptions): Promise<Answer> {
  const { probot, log } = options;
  const [id, name, signature] = ["x-github-delivery", "x-github-event", "x-hub-signature-256"].map((header) =>
    request.headers[header]?.toString(),
  );
  if (!id || !name || !signature)
    return [400, "the headers X-GitHub-Delivery, X-GitHub-Event and X-Hub-Signature-256 are required"];
  if (!request.headers["content-type"]?.startsWith("application/json"))
    return [415, "set the webhook's content type to application/json"];
  const payload = await readBody(request);
  if (payload === undefined) return [413, `the body is over the limit of ${LIMITS.webhookBytes / 1024 / 1024} MB`];
  const reason = options.unreadyReason();
  if (reason) return [503, reason];
  try {
    await probot.webhooks.verifyAndReceive({ id, name, signature, payload });
    return [202, "queued"];
  } catch (error) {
    const [cause = error] = error instanceof AggregateError ? (error.errors as unknown[]) : [];
    const isBadInput = (cause as { status?: number }).status === 400 || cause instanceof TypeError;
    // The error is not logged whole, as it carries the payload.
    const text = isBadInput
      ? "the signature does not match, or the body is not such a webhook"
      : "the webhook could not be queued";
    log.warn({ delivery: id.slice(0, 64), cause: isBadInput ? undefined : describeFailure(cause) }, text);
    return [isBadInput ? 400 : 503, text];
  }
}

/** `undefined` as soon as it proves too large. */
function readBody(request: IncomingMessage): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    const parts: Buffer[] = [];
    let size = 0;
    if (Number(request.headers["content-length"]) > LIMITS.webhookBytes) resolve(undefined);
    request.on("data", (part: Buffer) => {
      size += part.length;
      if (size > LIMITS.webhookBytes) resolve(undefined);
      else parts.push(part);
    });
    request.on("end", () => resolve(Buffer.concat(parts).toString())).on("error", reject);
  });
}
