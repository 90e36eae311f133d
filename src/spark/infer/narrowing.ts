/** Narrows a name by the `isinstance` tests around it. */
import type * as ast from "../../python/ast.js";
import type { PythonFile } from "../../python/file.js";
import { contains, inBlock } from "../../python/walk.js";
import { groupBy, memoize } from "../../shared/collections.js";
import type { Inference } from "../inference.js";
import { MIXED, UNKNOWN, type Value } from "../values.js";
import { annotationValue } from "./annotations.js";

const testsByName = memoize((file: PythonFile) => {
  const calls = file.code.includes("isinstance") ? file.nodesOf("Call") : [];
  const tests = calls.filter(({ callee }) => callee.kind === "Name" && callee.id === "isinstance");
  return groupBy(tests, ({ args: [subject] }) => (subject?.kind === "Name" ? subject.id : ""));
});

export function narrowedValue(inference: Inference, node: ast.Name): Value | undefined {
  const { file } = inference;
  for (const test of testsByName(file).get(node.id) ?? []) {
    const [subject, type] = test.args;
    if (
      !subject ||
      !type ||
      !holdsAt(test, node) ||
      file.scopes.definitionOf(subject) !== file.scopes.definitionOf(node)
    )
      continue;
    const value = type.kind === "Tuple" ? UNKNOWN : annotationValue(inference, type);
    return value === UNKNOWN ? MIXED : value;
  }
  return undefined;
}

function holdsAt(test: ast.Expression, node: ast.Node): boolean {
  const { parent } = test;
  if (parent?.kind === "BoolOp" && parent.operator.text === "and") {
    return (parent.left === test && contains(parent.right, node)) || holdsAt(parent, node);
  }
  if (parent?.kind === "IfExp") return parent.test === test && contains(parent.body, node);
  if (parent?.kind === "Assert") return node.start > parent.end;
  return parent?.kind === "If" && inBlock(parent.body, node);
}
