/** The folders of the path, or the parts of the table name, that a read or write goes to. */
import type * as ast from "../python/ast.js";
import { textWithGaps } from "./built-text.js";
import type { Io } from "./io.js";
import type { SparkModel } from "./model.js";

/** Stands for a part that is filled in at run time. */
export const UNKNOWN_PART = "\0";

export interface SegmentedPath {
  node: ast.Expression;
  /** A path's folders after any scheme and bucket, or the parts of `catalog.database.table`. */
  segments: string[];
}

export function segmentsOf(model: SparkModel, { path, table, format }: Io): SegmentedPath | undefined {
  const node = path ?? table;
  if (!node || format === "jdbc") return undefined;
  const text = textWithGaps(model, node, UNKNOWN_PART).replace(/^\w+:\/\/[^/]*/, "");
  return { node, segments: text.split(path ? "/" : ".").filter((segment) => segment !== "") };
}

/** Whether a folder is one partition of a table, such as `date=2024-05-01`. */
export function isPartitionFolder(segment: string | undefined): boolean {
  return /^\w+=/.test(segment ?? "");
}
