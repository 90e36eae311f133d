/** Comparisons in which `&` or `|` took an operand first, for want of parentheses. */
import type * as ast from "../python/ast.js";
import { isConnective } from "./conditions.js";

export function isBareConnective(node: ast.Expression): node is ast.BinOp & { operator: { text: "&" | "|" } } {
  return isConnective(node) && !node.parentheses;
}

/** The conditions as the author saw them, each a list of operands: `[a, 1]`, `[b]`, `[c, 2]` for `a > 1 & b | c < 2`. */
export function intendedConditions(compare: ast.Compare): ast.Expression[][] {
  const conditions: ast.Expression[][] = [[]];
  const visit = (node: ast.Expression): void => {
    if (!isBareConnective(node)) return void conditions.at(-1)?.push(node);
    visit(node.left);
    conditions.push([]);
    visit(node.right);
  };
  compare.operands.forEach(visit);
  return conditions;
}
