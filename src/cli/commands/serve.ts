import { hasCredentials, loadDotEnv, readServerSettings } from "../../app/environment.js";

export async function serve(): Promise<number> {
  loadDotEnv();
  if (!hasCredentials(process.env)) {
    await (await import("../../app/setup.js")).startSetup();
    return 0;
  }
  const settings = readServerSettings(process.env);
  const stop = await (await import("../../app/server.js")).startServer(settings);
  await new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  await stop();
  // Work that outlasted the drain would keep the process alive.
  return process.exit(0);
}
