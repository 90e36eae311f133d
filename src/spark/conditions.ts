/** The shape of a Column condition built with `&`, `|` and `~`. */
import type * as ast from "../python/ast.js";
import type { SparkModel } from "./model.js";

export function isConnective(node: ast.Node | undefined): node is ast.BinOp & { operator: { text: "&" | "|" } } {
  return node?.kind === "BinOp" && (node.operator.text === "&" || node.operator.text === "|");
}

function isNegation(node: ast.Node | undefined): node is ast.UnaryOp & { operator: { text: "~" } } {
  return node?.kind === "UnaryOp" && node.operator.text === "~";
}

/** Whether this `&` or `|` is the top of its condition. */
export function isOutermostConnective(node: ast.Node): boolean {
  let up = node.parent;
  while (isNegation(up)) up = up.parent;
  return isConnective(node) && !isConnective(up);
}

export interface Clause {
  node: ast.Expression;
  /** Under an odd number of `~`. */
  negated: boolean;
}

/** The simple conditions that an expression is made of, in source order. It does not look through variables. */
export function clausesOf(condition: ast.Expression): Clause[] {
  const clauses: Clause[] = [];
  const stack: Clause[] = [{ node: condition, negated: false }];
  for (let clause = stack.pop(); clause; clause = stack.pop()) {
    const { node, negated } = clause;
    if (isConnective(node)) stack.push({ node: node.right, negated }, { node: node.left, negated });
    else if (isNegation(node)) stack.push({ node: node.operand, negated: !negated });
    else clauses.push(clause);
  }
  return clauses;
}

/** The operands of a run of one operator: `a`, `b | c` and `d` for `a & (b | c) & d`. */
export function operandsOf(run: ast.BinOp): ast.Expression[] {
  const operands: ast.Expression[] = [];
  const stack: ast.Expression[] = [run];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.kind === "BinOp" && node.operator.text === run.operator.text) stack.push(node.right, node.left);
    else operands.push(node);
  }
  return operands;
}

/** Whether clauses joined by `&` and `|` give a Column. Asking clause by clause keeps a long condition off the stack. */
export function isColumnCondition(model: SparkModel, clauses: Clause[]): boolean {
  return clauses.some(({ node }) => model.kindOf(node) === "Column");
}
