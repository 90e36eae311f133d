/** Every request to GitHub goes through here, for its budget, its retries and the meaning of its failures. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Octokit } from "@octokit/rest";
import { asRateLimit, graphqlErrorTypes, isTransient } from "./errors.js";

/** Probot's client and `@octokit/rest` both fit. Their own retries and throttling must be off. */
export type Client = Pick<Octokit, "rest" | "graphql">;
type Rest = Client["rest"];

/** What a request counts as under GitHub's secondary limits. `content` is a new review or comment. */
export type Cost = "read" | "write" | "content" | "query" | "mutation";

export interface Repository {
  owner: string;
  repo: string;
}

export interface ApiOptions {
  /** Called before each request. It may wait, or throw `RateLimited`. */
  admit?: (cost: Cost) => Promise<void>;
  /** The first pause before a retry; the others are multiples of it. */
  pauseMs?: number;
}

const TRIES = 4;
const PAGE_SIZE = 100;

/** A `fetch` that gives up. The body is read here, because Octokit takes one that breaks off for an empty reply. */
export function fetchWithTimeout(timeoutMs: number): typeof fetch {
  return async (input, init) => {
    const response = await fetch(input, { ...init, signal: AbortSignal.timeout(timeoutMs) });
    const body = await response.arrayBuffer();
    return new Response(body.byteLength > 0 ? body : null, response);
  };
}

/** Ids can pass 2^53, so they are kept as text, which Octokit puts into the path unchanged. */
export function asId(id: string): number {
  return id as unknown as number;
}

export class Api {
  readonly pauseMs: number;

  constructor(
    private readonly client: Client,
    private readonly options: ApiOptions = {},
  ) {
    this.pauseMs = options.pauseMs ?? 500;
  }

  async read<Data>(request: (rest: Rest) => Promise<{ data: Data }>): Promise<Data> {
    return (await this.retrying("read", () => request(this.client.rest))).data;
  }

  /** Every page, or the pages that hold the first `most` items. */
  async readAll<Item>(
    request: (rest: Rest, page: { page: number; per_page: number }) => Promise<{ data: Item[] }>,
    most = Infinity,
  ): Promise<Item[]> {
    const items: Item[] = [];
    for (let page = 1; items.length === (page - 1) * PAGE_SIZE && items.length < most; page++) {
      items.push(...(await this.read((rest) => request(rest, { page, per_page: PAGE_SIZE }))));
    }
    return items;
  }

  /** A write that does no harm if it happens twice. */
  async update<Data>(request: (rest: Rest) => Promise<{ data: Data }>): Promise<Data> {
    return (await this.retrying("write", () => request(this.client.rest))).data;
  }

  /**
   * A write that must happen once. GitHub can fail after carrying one out, and show it only a little later, so
   * after an unclear failure `find` looks for it twice before it is sent again.
   */
  async create<Result>(
    cost: Cost,
    send: (rest: Rest) => Promise<Result>,
    find: () => Promise<Result | undefined>,
  ): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.once(cost, () => send(this.client.rest));
      } catch (error) {
        if (!isTransient(error)) throw error;
        for (const pauses of [2, 6]) {
          await sleep(pauses * this.pauseMs);
          const found = await find();
          if (found !== undefined) return found;
        }
        if (attempt === TRIES - 1) throw error;
      }
    }
  }

  /** A repository that is missing or hidden comes back as `null`, as the schema allows. */
  async query<Data>(query: string, variables: Record<string, unknown>, tries = TRIES): Promise<Data> {
    try {
      return await this.retrying("query", () => this.client.graphql<Data>(query, variables), tries);
    } catch (error) {
      const types = graphqlErrorTypes(error);
      if (types.length > 0 && types.every((type) => type === "NOT_FOUND")) return (error as { data: Data }).data;
      throw error;
    }
  }

  /** Only for mutations that do no harm if they happen twice. */
  async mutate(mutation: string, variables: Record<string, unknown>): Promise<void> {
    await this.retrying("mutation", () => this.client.graphql(mutation, variables));
  }

  private async retrying<Result>(cost: Cost, request: () => Promise<Result>, tries = TRIES): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.once(cost, request);
      } catch (error) {
        if (!isTransient(error) || attempt >= tries) throw error;
        await sleep(this.pauseMs * 2 ** (attempt - 1));
      }
    }
  }

  private async once<Result>(cost: Cost, request: () => Promise<Result>): Promise<Result> {
    await this.options.admit?.(cost);
    try {
      return await request();
    } catch (error) {
      throw asRateLimit(error) ?? error;
    }
  }
}
