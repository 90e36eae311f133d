/** The Spark settings that a file makes, on a builder, a `SparkConf`, a live session or in SQL. */
import type * as ast from "../python/ast.js";
import { memoize, words } from "../shared/collections.js";
import { constantOf, itemsOf, stringOf, unchangedLiteral } from "./constants.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface SessionSetting {
  call: SparkCall;
  key: string;
  /** The expression that holds the value; for SQL, the whole statement. */
  value: ast.Expression;
  /** The value as Spark gets it, in lower case, when it is a constant. */
  text?: string;
}

const SETTERS = words("set setIfMissing setAll setConf config sql");

export const sessionSettingsIn = memoize((model: SparkModel): SessionSetting[] =>
  model.file.callsNamed(SETTERS).flatMap((node) => {
    const call = node.callee.kind === "Attribute" && model.callOf(node);
    return call ? settingsMadeBy(model, call) : [];
  }),
);

/** The last one written, which in a chain is the outermost call. */
export function settingOf(model: SparkModel, key: string): SessionSetting | undefined {
  return sessionSettingsIn(model)
    .filter((setting) => setting.key === key)
    .sort((a, b) => a.value.start - b.value.start)
    .at(-1);
}

/** Whether the file names a setting anywhere, which covers those that it hands to a helper of its own. */
export function mentionsSetting(model: SparkModel, key: string): boolean {
  return settingTexts(model).some((text) => text.includes(key));
}

const settingTexts = memoize(({ file }: SparkModel) =>
  [...file.nodesOf("Str").map(({ value }) => value), ...file.nodesOf("FString").flatMap(({ parts }) => parts)]
    .filter((part) => typeof part === "string")
    .filter((text) => text.includes("spark.")),
);

function settingsMadeBy(model: SparkModel, call: SparkCall): SessionSetting[] {
  if (call.name === "sql") {
    const value = call.value("sqlQuery");
    const [, key, text] = /^\s*set\s+([\w.]+)\s*=\s*([^\s;]+)/i.exec(stringOf(model, value) ?? "") ?? [];
    return value && key ? [{ call, key, value, text: text?.toLowerCase() }] : [];
  }
  return pairsOf(model, call).flatMap(([name, value]) => {
    const [key, constant] = [stringOf(model, name), constantOf(model, value)];
    const text = constant === undefined ? undefined : String(constant).toLowerCase();
    return key !== undefined && value ? [{ call, key, value, text }] : [];
  });
}

function pairsOf(model: SparkModel, call: SparkCall): (ast.Expression | undefined)[][] {
  const [pairs, map] = [call.value("pairs"), call.value("map")];
  if (pairs) return (itemsOf(model, pairs) ?? []).map((pair) => itemsOf(model, pair) ?? []);
  const literal = map && unchangedLiteral(model, map);
  if (literal?.kind === "Dict") return literal.entries.map(({ key, value }) => [key, value]);
  return [[call.value("key"), call.value("value")]];
}
