/** The one walk over a new tree that numbers its nodes, gives each its parent, and lists them by kind and function. */
import { append, words } from "../shared/collections.js";
import type { FunctionDef, Module, Node, NodeKind, Return, Yield } from "./ast.js";
import { pushChildren } from "./walk.js";

export interface Linked {
  /** Every node, parents first. */
  nodes: Node[];
  byKind: Map<NodeKind, Node[]>;
}

export function link(module: Module): Linked {
  const nodes: Node[] = [];
  const [names, strings, attributes, calls]: [Node[], Node[], Node[], Node[]] = [[], [], [], []];
  const byKind = new Map<NodeKind, Node[]>().set("Name", names).set("Str", strings);
  byKind.set("Attribute", attributes).set("Call", calls);
  const stack: Node[] = [module];
  // Most nodes are of the first three kinds. Each has a branch of its own, in which V8 sees a single layout.
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    const serial = nodes.push(node) - 1;
    const { kind } = node;
    if (kind === "Name") {
      node.serial = serial;
      names.push(node);
    } else if (kind === "Str") {
      node.serial = serial;
      strings.push(node);
    } else if (kind === "Attribute") {
      node.serial = serial;
      node.object.parent = node;
      const { object, parent } = node;
      if (object.kind === "Call" && parent?.kind === "Call" && parent.callee === node)
        object.chainEnd = parent.chainEnd ?? parent;
      attributes.push(node);
      stack.push(node.object);
    } else {
      node.serial = serial;
      if (kind === "Call") calls.push(node);
      else append(byKind, kind, node);
      const firstChild = stack.length;
      pushChildren(stack, node);
      for (let i = firstChild; i < stack.length; i++) (stack[i] as Node).parent = node;
    }
  }
  noteExits(byKind);
  return { nodes, byKind };
}

function noteExits(byKind: Linked["byKind"]): void {
  // Each `elif` is one level deeper, so without these a long run of them would be climbed again from every branch.
  const known = new Map<Node, FunctionDef["exits"] | undefined>();
  const exitsAround = (exit: Node): FunctionDef["exits"] | undefined => {
    const branches: Node[] = [];
    let up = exit.parent;
    for (; up && !OWNERS.has(up.kind) && !known.has(up); up = up.parent) if (up.kind === "If") branches.push(up);
    const exits = up?.kind === "FunctionDef" ? up.exits : up && known.get(up);
    branches.forEach((branch) => known.set(branch, exits));
    return exits;
  };
  byKind.get("Return")?.forEach((exit) => exitsAround(exit)?.returns.push(exit as Return));
  byKind.get("Yield")?.forEach((exit) => exitsAround(exit)?.yields.push(exit as Yield));
}

const OWNERS = words("FunctionDef Lambda ClassDef");
