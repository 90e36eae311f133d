/** What a file sets one Spark setting to. */
import type { SparkModel } from "./model.js";
import { type SessionSetting, sessionSettingsIn } from "./setting-calls.js";

/** The last one written, which in a chain is the outermost call. */
export function settingOf(model: SparkModel, key: string): SessionSetting | undefined {
  return sessionSettingsIn(model)
    .filter((setting) => setting.key === key)
    .sort((a, b) => a.value.start - b.value.start)
    .at(-1);
}
