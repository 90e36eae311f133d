/** The server's settings, from environment variables. `.env.example` describes each. */
import { createPrivateKey } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { InputError, messageOf } from "../shared/errors.js";
import type { PoolOptions } from "./lint-pool.js";

export interface Credentials {
  appId: number;
  privateKey: string;
  baseUrl: string;
}

/** The settings that have defaults. */
interface Tuning {
  host: string;
  port: number;
  webhookPath: string;
  logLevel: string;
  redisUrl?: string;
  concurrency: number;
  pool: PoolOptions;
  requestTimeoutMs: number;
  retryPauseMs: number;
  catchUpMs: number;
  drainMs: number;
  leaseMs: number;
}

export interface ServerSettings extends Credentials, Tuning {
  secret: string;
}

type Environment = NodeJS.ProcessEnv;

/** Real variables win over the file's. */
export function loadDotEnv(): void {
  if (existsSync(".env")) process.loadEnvFile(".env");
}

export function hasCredentials({ APP_ID, PRIVATE_KEY, PRIVATE_KEY_PATH }: Environment): boolean {
  return Boolean(APP_ID || PRIVATE_KEY || PRIVATE_KEY_PATH);
}

function numberIn(env: Environment, name: string, fallback: number, least = 1, most = Infinity): number {
  const value = env[name] ? Number(env[name]) : fallback;
  if (value > most) throw new InputError(`${name} must be at most ${most}.`);
  if (Number.isFinite(value) && value >= least) return value;
  throw new InputError(
    `${name} must be a number of at least ${least}, ${env[name] ? `not "${env[name]}"` : "and is not set"}.`,
  );
}

function readKeyFile(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    const cause = existsSync(path) ? `cannot be read (${messageOf(error)})` : "does not exist";
    throw new InputError(`PRIVATE_KEY_PATH names ${path}, which ${cause}.`);
  }
}

/** As Probot takes it: PEM, PEM in base64, a file, or the one `.pem` file in the working directory. */
function readPrivateKey({ PRIVATE_KEY, PRIVATE_KEY_PATH }: Environment): string {
  const [found, another] =
    PRIVATE_KEY || PRIVATE_KEY_PATH ? [PRIVATE_KEY_PATH] : readdirSync(".").filter((name) => name.endsWith(".pem"));
  const given = PRIVATE_KEY || (found && !another ? readKeyFile(found) : undefined);
  if (!given) throw new InputError("Set PRIVATE_KEY or PRIVATE_KEY_PATH to the App's private key.");
  const pem = given.includes("-----BEGIN")
    ? given.replaceAll("\\n", "\n").replace(/^"|"$/g, "")
    : Buffer.from(given, "base64").toString();
  try {
    return createPrivateKey(pem).export({ type: "pkcs8", format: "pem" }).toString();
  } catch {
    throw new InputError(
      "The private key is not a valid PEM key. Give the whole .pem file from the App's settings page, as it is or in base64.",
    );
  }
}

export function readCredentials(env: Environment): Credentials {
  const baseUrl = env.GHE_HOST
    ? `${env.GHE_PROTOCOL || "https"}://${env.GHE_HOST}/api/v3`
    : env.GITHUB_API_URL || "https://api.github.com";
  return { appId: numberIn(env, "APP_ID", NaN), privateKey: readPrivateKey(env), baseUrl: baseUrl.replace(/\/+$/, "") };
}

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];
/** A timer that is set for much longer fires at once. */
const MAX_SECONDS = 24 * 24 * 3600;

export function readServerSettings(env: Environment): ServerSettings {
  const credentials = readCredentials(env);
  // Probot would fall back on the secret "development", with which anyone can sign a webhook.
  if (!env.WEBHOOK_SECRET?.trim())
    throw new InputError(
      "WEBHOOK_SECRET is not set. Without it anyone could send the App webhooks, so it will not start.",
    );
  return { ...credentials, secret: env.WEBHOOK_SECRET, ...readTuning(env) };
}

export function readTuning(env: Environment): Tuning {
  const logLevel = env.LOG_LEVEL?.toLowerCase() || "info";
  if (!LOG_LEVELS.includes(logLevel)) throw new InputError(`LOG_LEVEL must be one of ${LOG_LEVELS.join(", ")}.`);
  if (env.REDIS_URL && !/^rediss?:\/\//.test(env.REDIS_URL))
    throw new InputError("REDIS_URL must start with redis:// or rediss://.");
  const seconds = (name: string, fallback: number): number =>
    Math.ceil(1000 * numberIn(env, name, fallback, 0.001, MAX_SECONDS));
  return {
    host: env.HOST || "localhost",
    port: numberIn(env, "PORT", 3000, 0),
    webhookPath: `/${(env.WEBHOOK_PATH || "/api/github/webhooks").replace(/^\/|\/$/g, "")}`,
    logLevel,
    redisUrl: env.REDIS_URL || undefined,
    concurrency: numberIn(env, "QUEUE_CONCURRENCY", 16),
    pool: {
      threads: numberIn(env, "LINT_THREADS", Math.min(2, availableParallelism())),
      fileTimeoutMs: seconds("LINT_TIMEOUT_SECONDS", 30),
      memoryMb: numberIn(env, "LINT_MEMORY_MB", 384, 16),
    },
    requestTimeoutMs: seconds("REQUEST_TIMEOUT_SECONDS", 20),
    retryPauseMs: seconds("RETRY_PAUSE_SECONDS", 0.5),
    catchUpMs: seconds("CATCH_UP_SECONDS", 300),
    drainMs: seconds("DRAIN_SECONDS", 25),
    leaseMs: seconds("LEASE_SECONDS", 30),
  };
}
