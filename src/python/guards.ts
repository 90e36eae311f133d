/** Conditions that decide whether code runs, and whether the other way out is an error. */
import type * as ast from "./ast.js";
import { childrenOf, lastName, ownNodes } from "./walk.js";

export type Guard = ast.If | ast.IfExp;

/** Whether one branch ends in an error, or the statement after an early `return` is one. */
export function failsLoudly(guard: Guard): boolean {
  if (guard.kind === "IfExp") return false;
  const [onlyElse] = guard.orElse;
  if ([guard.body, guard.orElse].some((block) => block.some(isFailure))) return true;
  if (onlyElse?.kind === "If" && guard.orElse.length === 1) return failsLoudly(onlyElse);
  if (guard.body.at(-1)?.kind !== "Return" || !guard.parent) return false;
  const siblings = childrenOf(guard.parent);
  return siblings[siblings.indexOf(guard) + 1]?.kind === "Raise";
}

/** Whether any path through these statements ends in an error. */
export function mayFail(block: ast.Statement[]): boolean {
  return block.some((statement) => ownNodes(statement).some(isFailure));
}

/** `raise`, or an `exit` whose status is neither left out nor zero. A notebook's `exit` reports success. */
function isFailure(node: ast.Node): boolean {
  if (node.kind !== "ExprStatement" || node.value.kind !== "Call") return node.kind === "Raise";
  const { callee, args } = node.value;
  const [status] = args;
  const isExit = lastName(callee) === "exit" && (callee.kind !== "Attribute" || callee.object.kind === "Name");
  return isExit && status !== undefined && !(status.kind === "Num" && status.value === 0);
}
