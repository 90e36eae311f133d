/** The one walk over a new tree that numbers its nodes, gives each its parent, and lists them by kind. */
import { append } from "../shared/collections.js";
import type { Module, Node, NodeKind } from "./ast.js";
import { slots } from "./walk.js";

export interface Linked {
  /** Every node, parents first. */
  nodes: Node[];
  byKind: Map<NodeKind, Node[]>;
}

export function link(module: Module): Linked {
  const nodes: Node[] = [];
  const [names, attributes, calls, texts]: [Node[], Node[], Node[], Node[]] = [[], [], [], []];
  const byKind = new Map<NodeKind, Node[]>([
    ["Name", names],
    ["Attribute", attributes],
    ["Call", calls],
    ["Str", texts],
  ]);
  const stack: Node[] = [module];
  const parents: (Node | undefined)[] = [undefined];
  const queue = (children: readonly (Node | undefined)[], parent: Node): void => {
    for (let i = children.length - 1; i >= 0; i--) {
      const child = children[i];
      if (child === undefined) continue;
      stack.push(child);
      parents.push(parent);
    }
  };

  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    // The commonest kinds set their own fields, so that each of these stores sees one layout.
    switch (node.kind) {
      case "Name":
        node.parent = parents.pop();
        node.serial = nodes.length;
        names.push(node);
        break;
      case "Str":
        node.parent = parents.pop();
        node.serial = nodes.length;
        texts.push(node);
        break;
      case "Attribute":
        node.parent = parents.pop();
        node.serial = nodes.length;
        attributes.push(node);
        stack.push(node.object);
        parents.push(node);
        break;
      case "Call":
        node.parent = parents.pop();
        node.serial = nodes.length;
        calls.push(node);
        queue(node.keywords, node);
        queue(node.args, node);
        stack.push(node.callee);
        parents.push(node);
        break;
      default:
        node.parent = parents.pop();
        node.serial = nodes.length;
        append(byKind, node.kind, node);
        queue(slots(node), node);
    }
    nodes.push(node);
  }
  return { nodes, byKind };
}
