/** The folders of the path, or the parts of the table name, that a read or write goes to. */
import type * as ast from "../python/ast.js";
import { stringOf } from "./constants.js";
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
  const text = partialText(model, node, 0).replace(/^\w+:\/\/[^/]*/, "");
  return { node, segments: text.split(path ? "/" : ".").filter((segment) => segment !== "") };
}

/** Whether a folder is one partition of a table, such as `date=2024-05-01`. */
export function isPartitionFolder(segment: string | undefined): boolean {
  return /^\w+=/.test(segment ?? "");
}

function partialText(start: SparkModel, expression: ast.Expression, depth: number): string {
  const constant = stringOf(start, expression);
  if (constant !== undefined || depth > 6) return constant ?? UNKNOWN_PART;
  const { model, node } = start.resolveAnywhere(expression);
  const inner = (part: ast.Expression | string): string =>
    typeof part === "string" ? part : partialText(model, part, depth + 1);
  if (node.kind === "FString")
    return node.parts.map((part) => inner(typeof part === "string" ? part : part.value)).join("");
  if (node.kind === "BinOp" && node.operator.text === "+") return inner(node.left) + inner(node.right);
  if (node.kind === "BinOp" && node.operator.text === "%")
    return inner(node.left).replace(/%(?:\(\w+\))?\d*[sd]/g, UNKNOWN_PART);
  if (node.kind !== "Call") return UNKNOWN_PART;
  if (model.externalName(node.callee) === "os.path.join") return node.args.map(inner).join("/");
  const isFormat = node.callee.kind === "Attribute" && node.callee.name.text === "format";
  return isFormat && node.callee.kind === "Attribute"
    ? inner(node.callee.object).replace(/\{[^}]*\}/g, UNKNOWN_PART)
    : UNKNOWN_PART;
}
