/** The one walk over a new tree that numbers its nodes, gives each its parent, and lists them by kind. */
import { append } from "../shared/collections.js";
import type { Module, Node, NodeKind } from "./ast.js";
import { pushChildren } from "./walk.js";

export interface Linked {
  /** Every node, parents first. */
  nodes: Node[];
  byKind: Map<NodeKind, Node[]>;
}

export function link(module: Module): Linked {
  const nodes: Node[] = [];
  const byKind = new Map<NodeKind, Node[]>();
  const stack: Node[] = [module];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    node.serial = nodes.push(node) - 1;
    append(byKind, node.kind, node);
    const firstChild = stack.length;
    pushChildren(stack, node);
    for (let i = firstChild; i < stack.length; i++) (stack[i] as Node).parent = node;
  }
  return { nodes, byKind };
}
