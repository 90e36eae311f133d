/** The Spark settings that a file sets on a session, its builder or a `SparkConf`. */
import { memoize, words } from "../shared/collections.js";
import { constantOf, stringOf } from "./constants.js";
import type { SparkModel } from "./model.js";

const SETTERS = words("set config setConf");

/** Each value in lower case, or `undefined` where it is not a constant. The last setting of a key wins. */
export const settingsIn = memoize((model: SparkModel): ReadonlyMap<string, string | undefined> => {
  const settings = new Map<string, string | undefined>();
  const calls = model.file
    .nodesOf("Call")
    .filter(({ callee }) => callee.kind === "Attribute" && SETTERS.has(callee.name.text))
    .sort((a, b) => a.end - b.end);
  for (const node of calls) {
    const call = model.callOf(node);
    const key = stringOf(model, call?.value("key") ?? node.args[0]);
    const value = constantOf(model, call?.value("value") ?? node.args[1]);
    if (key?.startsWith("spark.")) settings.set(key, value === undefined ? undefined : String(value).toLowerCase());
  }
  return settings;
});
