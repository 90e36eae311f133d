import { existsSync } from "node:fs";
import { run } from "probot";
import { InputError } from "../shared/errors.js";

/** Serves Probot's page that registers an App from `app.yml` and writes its credentials to `.env`. */
export async function startSetup(): Promise<void> {
  if (process.env.NODE_ENV === "production")
    throw new InputError("Set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET. The set-up page is not served in production.");
  if (!existsSync("app.yml"))
    throw new InputError(
      "Set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET, or to register a new App, run this in the folder that holds app.yml.",
    );
  // Probot takes the manifest's webhook address from this variable, and would also open a relay to it, or to a public one.
  const { WEBHOOK_URL, WEBHOOK_PROXY_URL } = process.env;
  Object.assign(process.env, { NO_SMEE_SETUP: "true", WEBHOOK_PROXY_URL: WEBHOOK_URL || WEBHOOK_PROXY_URL || "" });
  await run(() => undefined, { env: { ...process.env, WEBHOOK_PROXY_URL: undefined } });
}
