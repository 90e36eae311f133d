/** Reads a call of `DataFrame.join`. */
import { constantOf, stringOf } from "./constants.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export type JoinType = "inner" | "cross" | "left" | "right" | "full" | "semi" | "anti";

/** Spark ignores letter case and underscores. */
const SPELLINGS = new Map<string, JoinType>([
  ["inner", "inner"],
  ["cross", "cross"],
  ["left", "left"],
  ["leftouter", "left"],
  ["right", "right"],
  ["rightouter", "right"],
  ["outer", "full"],
  ["full", "full"],
  ["fullouter", "full"],
  ["semi", "semi"],
  ["leftsemi", "semi"],
  ["anti", "anti"],
  ["leftanti", "anti"],
]);

/** `undefined` for a spelling that Spark refuses. */
function parseJoinType(spelling: string): JoinType | undefined {
  return SPELLINGS.get(spelling.toLowerCase().replaceAll("_", ""));
}

/** `undefined` when the code does not fix it. */
export function joinTypeOf(model: SparkModel, join: SparkCall): JoinType | undefined {
  const how = join.value("how");
  if (!how) return join.hasUnpacking ? undefined : "inner";
  return constantOf(model, how) === null ? "inner" : parseJoinType(stringOf(model, how) ?? "");
}
