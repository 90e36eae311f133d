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
  // Probot would otherwise send the App's webhooks through a public relay.
  process.env.NO_SMEE_SETUP ??= "true";
  await run(() => undefined);
}
