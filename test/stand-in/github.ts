// A stand-in for GitHub on the loopback interface. It shows how the App behaves against GitHub's documented and
// reported behaviour, not against GitHub itself.
import { createHmac, generateKeyPairSync, randomUUID, verify } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "yaml";
import type { GitStore } from "./git-store.js";
import { runGraphql } from "./graphql.js";
import { APP, nextId, Refusal, Repo } from "./model.js";
import { OPERATIONS, requirePermission } from "./rest.js";
import { operation } from "./schemas.js";

const ROUTES = Object.entries(OPERATIONS).map(([id, [needs, run]]) => ({ id, needs, run, ...operation(id) }));
const CREATES_CONTENT = /create-review|create-reply|create-comment/;
const KEYS = generateKeyPairSync("rsa", { modulusLength: 2048 });
const MANIFEST = parse(readFileSync("app.yml", "utf8"));

export interface Fault {
  /** The answer to give. Without it, and without `delayMs`, the connection is cut. */
  status?: number;
  message?: string;
  headers?: Record<string, string>;
  body?: object;
  /** The request takes effect all the same, and what it made shows after `hiddenMs`. */
  applied?: boolean;
  hiddenMs?: number;
  /** Only holds the request back. */
  delayMs?: number;
}

export class StandIn {
  url = "";
  readonly secret = randomUUID();
  readonly privateKey = KEYS.privateKey.export({ type: "pkcs1", format: "pem" }).toString();
  /** The App is granted exactly what app.yml asks for. */
  readonly manifest = { permissions: { ...MANIFEST.default_permissions }, events: [...MANIFEST.default_events] };
  readonly hookConfig = { url: "https://lint.example.com/api/github/webhooks", secret: "********" };
  readonly installations = new Map();
  readonly repos: Repo[] = [];
  readonly deliveries = [];
  /** Each has its `operation`: an OpenAPI id, or a GraphQL operation's name. */
  readonly requests = [];
  /** Requests that GitHub would have refused, injected faults aside. */
  readonly refusals: string[] = [];
  latencyMs = 0;
  /** Makes `viewerCanResolve` true where resolving is forbidden. */
  claimsCanResolve = false;
  webhookUrl: () => string | undefined = () => undefined;
  /** Sees each request first. */
  intercept: (request) => Fault | undefined | Promise<Fault | undefined> = () => undefined;
  /** Sends a webhook; replace it to delay, repeat or drop them. */
  dispatch = (delivery) => this.redeliver(delivery);
  private readonly tokens = new Map();
  private readonly spent = new Map();
  private readonly server = createServer((request, response) => void this.serve(request, response));

  static async start() {
    const github = new StandIn();
    await once(github.server.listen(0, "127.0.0.1", 2048), "listening");
    github.server.keepAliveTimeout = 120_000;
    github.url = `http://127.0.0.1:${github.server.address().port}`;
    return github;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** Each owner has one installation. */
  addRepo(owner: string, name: string, store: GitStore) {
    const installation = this.repos.find((repo) => repo.owner === owner)?.installation ?? {
      id: this.installations.size + 1,
      suspended_at: null,
      html_url: this.url,
      ...structuredClone(this.manifest),
    };
    this.installations.set(installation.id, installation);
    const repo = new Repo(this, owner, name, installation, store);
    this.repos.push(repo);
    return repo;
  }

  findRepo(owner: string, name: string, installation) {
    return this.repos.find((repo) => repo.owner === owner && repo.name === name && repo.installation === installation);
  }

  issueToken(installation, permissions = undefined) {
    const token = `ghs_${randomUUID()}`;
    this.tokens.set(token, { installation, permissions });
    return token;
  }

  /** Only events that the manifest subscribes to are sent. */
  async deliver(event: string, payload) {
    const implied = { check_run: "checks", check_suite: "checks" }[event];
    if (!implied && !this.manifest.events.includes(event)) return undefined;
    return this.dispatch({ guid: randomUUID(), event, action: payload.action, body: JSON.stringify(payload) });
  }

  async redeliver({ guid, event, action, body }) {
    const headers = {
      "content-type": "application/json",
      "x-github-event": event,
      "x-github-delivery": guid,
      "x-hub-signature-256": `sha256=${createHmac("sha256", this.secret).update(body).digest("hex")}`,
    };
    const [url, started, delivered_at] = [this.webhookUrl(), performance.now(), new Date().toISOString()];
    const response =
      url &&
      (await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(10_000) }).catch(() => undefined));
    await response?.text().catch(() => undefined);
    const delivery = {
      id: nextId(),
      guid,
      event,
      action,
      body,
      delivered_at,
      status_code: response?.status ?? 0,
      ms: performance.now() - started,
    };
    this.deliveries.push(delivery);
    return delivery;
  }

  private async serve(incoming, response) {
    const url = new URL(incoming.url, this.url);
    const path = url.pathname.replace(/^\/api(\/v3)?/, "");
    const raw = await text(incoming).catch(() => undefined);
    if (raw === undefined) return;
    const body = raw ? JSON.parse(raw) : undefined;
    const route = ROUTES.find(({ method, pattern }) => method === incoming.method && pattern.test(path));
    const name =
      path === "/graphql"
        ? /^query (\w+)|\{\s*(\w+)/.exec(body.query).slice(1).find(Boolean)
        : (route?.id ?? `${incoming.method} ${path}`);
    const inPath = Object.entries(route?.pattern.exec(path).groups ?? {}).map(([key, value]) => [
      key,
      decodeURIComponent(value),
    ]);
    const request = {
      operation: name,
      params: Object.fromEntries([...url.searchParams, ...inPath]),
      body,
      at: performance.now(),
    };
    this.requests.push(request);

    const fault = await this.intercept(request);
    if (this.latencyMs || fault?.delayMs) await sleep(this.latencyMs + (fault?.delayMs ?? 0));
    const isFailed = fault && !fault.delayMs;
    let answer = [fault?.status, fault?.body ?? { message: fault?.message ?? "Server Error" }, fault?.headers];
    try {
      const visibleAt = Date.now() + (fault?.hiddenMs ?? 0);
      const result =
        isFailed && !fault.applied ? undefined : await this.answer(incoming, path, route, { ...request, visibleAt });
      if (!isFailed) answer = Array.isArray(result) && typeof result[0] === "number" ? result : [200, result];
    } catch (error) {
      this.refusals.push(`${name}: ${error instanceof Refusal ? `${error.status} ${error.message}` : error.message}`);
      answer = [error.status ?? 500, { message: error.message }, error.headers];
    }
    const [status, json, headers] = answer;
    if (status)
      response
        .writeHead(status, { "content-type": "application/json; charset=utf-8", ...headers })
        .end(JSON.stringify(json));
    else response.destroy();
  }

  private async answer(incoming, path: string, route, request) {
    const credential = incoming.headers.authorization?.split(" ")[1] ?? "";
    if (!route && path !== "/graphql") throw new Refusal(404, "Not Found");
    const problem = route?.problem(request.params, request.body);
    if (problem) throw new Refusal(422, `Invalid request: ${problem}`);
    if (route?.needs === "app") {
      this.verifyJwt(credential);
      return route.run({ ...request, github: this });
    }
    const { installation, permissions = installation?.permissions } = this.tokens.get(credential) ?? {};
    if (!installation) throw new Refusal(401, "Bad credentials");
    if (!route) {
      this.spend(`${installation.id} graphql`, request.body.query.startsWith("mutation") ? 5 : 1, 2000);
      const result = await runGraphql(this, { installation, permissions }, request.body);
      for (const { type, message } of result.errors ?? [])
        if (type !== "NOT_FOUND") this.refusals.push(`${request.operation}: ${type} ${message}`);
      return result;
    }
    const repo = request.params.owner && this.findRepo(request.params.owner, request.params.repo, installation);
    if (request.params.owner && !repo) throw new Refusal(404, "Not Found");
    requirePermission(permissions, route.needs);
    this.spend(`${installation.id} rest`, route.method === "GET" ? 1 : 5, 900);
    if (CREATES_CONTENT.test(route.id)) this.spend(`${installation.id} content`, 1, 80);
    return route.run({ ...request, github: this, repo, installation });
  }

  private verifyJwt(token: string) {
    const [header, payload = "", signature = ""] = token.split(".");
    const isSigned = verify(
      "sha256",
      Buffer.from(`${header}.${payload}`),
      KEYS.publicKey,
      Buffer.from(signature, "base64url"),
    );
    const { iss, exp } = isSigned ? JSON.parse(Buffer.from(payload, "base64url").toString()) : {};
    if (Number(iss) !== APP.id || exp * 1000 < Date.now())
      throw new Refusal(401, "A JSON web token could not be decoded");
  }

  /** GitHub's secondary limits, over a sliding minute. */
  private spend(key: string, points: number, limit: number) {
    const times = [
      ...(this.spent.get(key) ?? []).filter((at) => at > Date.now() - 60_000),
      ...Array(points).fill(Date.now()),
    ];
    this.spent.set(key, times);
    if (times.length > limit)
      throw new Refusal(403, "You have exceeded a secondary rate limit", { "retry-after": "60" });
  }
}
