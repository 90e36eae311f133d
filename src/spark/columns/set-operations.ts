/** Compares the known columns of the two sides of a union, intersection or difference. */
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { allowsMissingColumns } from "./combining.js";
import { frameOf } from "./flow.js";
import { type Column, type Frame, lacks } from "./schema.js";

export type Mismatch =
  | { in: "count"; left: Frame; right: Frame }
  /** The first position that pairs two columns of which one has its namesake elsewhere on the other side. */
  | { in: "order"; left: Frame; right: Frame; position: number }
  /** For `unionByName`: the names that only one side has. */
  | { in: "names"; left: Frame; right: Frame; onlyLeft: string[]; onlyRight: string[] };

export function mismatchOf(model: SparkModel, call: SparkCall): Mismatch | undefined {
  const [left, right] = frameOf(model, call.node).inputs;
  if (!left?.isComplete || !right?.isComplete || allowsMissingColumns(model, call)) return undefined;
  if (call.is("DataFrame.unionByName")) {
    const only = (side: Frame, other: Frame): string[] =>
      side.columns.flatMap(({ name }) =>
        name !== undefined && lacks(other, name) && !other.mayHavePartitions ? name : [],
      );
    const [onlyLeft, onlyRight] = [only(left, right), only(right, left)];
    return onlyLeft.length + onlyRight.length > 0 ? { in: "names", left, right, onlyLeft, onlyRight } : undefined;
  }
  if (left.columns.length !== right.columns.length) {
    const shorter = left.columns.length < right.columns.length ? left : right;
    return shorter.mayHavePartitions ? undefined : { in: "count", left, right };
  }
  const [leftKeys, rightKeys] = [left, right].map(({ columns }) => new Set(columns.map(({ key }) => key)));
  const isMisplaced = ({ key }: Column, i: number): boolean => {
    const partner = right.columns[i]?.key;
    return (
      key !== undefined && partner !== undefined && key !== partner && !!rightKeys?.has(key) && !!leftKeys?.has(partner)
    );
  };
  const position = left.columns.findIndex(isMisplaced);
  return position < 0 ? undefined : { in: "order", left, right, position };
}

/** Whether the two sides are known to have the same names, each once, in whatever order. */
export function haveSameNames(left: Frame, right: Frame): boolean {
  const [ours, theirs] = [left, right].map(({ columns }) => new Set(columns.map(({ key }) => key)));
  const isExact = [left, right].every(({ isComplete, columns }) => isComplete && columns.length === ours?.size);
  return isExact && !ours?.has(undefined) && left.columns.every(({ key }) => theirs?.has(key));
}
