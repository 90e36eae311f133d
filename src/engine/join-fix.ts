import { pathOf } from "../python/bindings.js";
import type { PythonFile } from "../python/file.js";
import type { SparkCall } from "../spark/spark-call.js";
import { type Edit, replace } from "./edits.js";

/** Swaps the two frames of a join, when each is a plain variable. The result's columns change order. */
export function swapSides(file: PythonFile, join: SparkCall): Edit[] | undefined {
  const [left, right] = [join.receiver, join.value("other")];
  if (!left || !right || !pathOf(left) || !pathOf(right)) return undefined;
  return [replace(left, file.text(right)), replace(right, file.text(left))];
}
