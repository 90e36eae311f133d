/** Whether two places in the code can both run. */
import type * as ast from "./ast.js";
import { contains, enclosing, inBlock } from "./walk.js";

/** The function or lambda that a node runs in; `undefined` at the top of a module. */
export function functionOf(node: ast.Node): ast.Node | undefined {
  return enclosing(node, "FunctionDef", "Lambda");
}

/** Whether one pass through their function can reach `first` and then `second`. */
export function canBothRun(first: ast.Node, second: ast.Node): boolean {
  if (functionOf(first) !== functionOf(second)) return false;
  for (let up = first.parent; up; up = up.parent) {
    const branches = branchesOf(up);
    const [own, other] = [first, second].map((node) => branches.find((branch) => inBlock(branch, node)));
    if (up.kind === "IfExp" && contains(up.body, first) && contains(up.orElse, second)) return false;
    if (own && own !== other && (other || LEAVES.has(own.at(-1)?.kind ?? ""))) return false;
    if (contains(up, second)) break;
  }
  return true;
}

const LEAVES = new Set(["Return", "Raise", "Continue", "Break"]);

function branchesOf(node: ast.Node): ast.Statement[][] {
  if (node.kind === "If") return [node.body, node.orElse];
  if (node.kind === "Try") return [node.body, ...node.handlers.map(({ body }) => body)];
  return node.kind === "Match" ? node.cases.map(({ body }) => body) : [];
}
