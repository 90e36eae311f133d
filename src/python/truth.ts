/** Where Python asks a value for its truth. */
import type * as ast from "./ast.js";
import { descendants } from "./walk.js";

export function isNot(node: ast.Node | undefined): node is ast.UnaryOp & { operator: { text: "not" } } {
  return node?.kind === "UnaryOp" && node.operator.text === "not";
}

export function isBoolean(node: ast.Node): node is ast.BoolOp | ast.UnaryOp {
  return node.kind === "BoolOp" || isNot(node);
}

/** The operands of a test, through `and`, `or` and `not`. */
export function conditionsOf(test: ast.Expression): ast.Expression[] {
  return isBoolean(test)
    ? (descendants(test, isBoolean).filter((node) => !isBoolean(node)) as ast.Expression[])
    : [test];
}

/** Whether `bool()` is called on it. The last operand of `and` and `or` is tested only if the whole is. */
export function isTruthTested(node: ast.Expression): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case "If":
    case "While":
    case "IfExp":
      return parent.test === node;
    case "Assert":
      return parent.values[0] === node;
    case "Comprehension":
      return parent.clauses.some(({ conditions }) => conditions.includes(node));
    case "BoolOp":
      return parent.left === node || isTruthTested(parent);
    default:
      return isNot(parent);
  }
}

/** The whole expression of `and`, `or` and `not` that a node is part of, or the node itself. */
export function wholeBoolean(node: ast.Expression): ast.Expression {
  let top = node;
  while (top.parent?.kind === "BoolOp" || isNot(top.parent)) top = top.parent;
  return top;
}
