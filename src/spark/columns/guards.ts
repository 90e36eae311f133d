/** Code that looks at a frame's columns before it uses one, and so may never run. */
import type * as ast from "../../python/ast.js";
import { contains, descendants } from "../../python/walk.js";
import { memoize, words } from "../../shared/collections.js";
import { stringOf } from "../constants.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { nameKey } from "./names.js";
import type { Read } from "./term.js";

const LISTS_COLUMNS = words("columns dtypes schema");

export function isGuarded(model: SparkModel, call: SparkCall, read: Read): boolean {
  if (read.parts.some((part) => testedNames(model).has(nameKey(part)))) return true;
  for (let up = call.node.parent; up; up = up.parent) {
    if ((up.kind === "If" || up.kind === "IfExp") && !contains(up.test, call.node) && inspectsFrame(model, up.test))
      return true;
  }
  return false;
}

/** The names in `"a" in ...` and `hasattr(..., "a")`, anywhere in the file, since an early return guards too. */
const testedNames = memoize((model: SparkModel): Set<string> => {
  const tested = [
    ...model.file
      .nodesOf("Compare")
      .map(({ operators, operands }) => (operators[0]?.text.endsWith("in") ? operands[0] : undefined)),
    ...model.file.callsNamed(words("hasattr")).map(({ args }) => args[1]),
  ];
  return new Set(tested.flatMap((node) => stringOf(model, node) ?? []).map(nameKey));
});

function inspectsFrame(model: SparkModel, test: ast.Expression): boolean {
  const parts = descendants(test).map((node) => (node.kind === "Name" ? model.resolve(node) : node));
  return parts.some((node) =>
    node.kind === "Call"
      ? node.args.some((argument) => model.kindOf(argument) === "DataFrame")
      : node.kind === "Attribute" && LISTS_COLUMNS.has(node.name.text),
  );
}
