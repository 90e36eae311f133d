import type { Call, Expression, FunctionDef, Node, NodeKind, NodeOf, Span, Statement } from "./ast.js";

/** A node's children in source order. Optional parts appear as `undefined`. */
export function slots(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "Num":
    case "Bool":
    case "None":
    case "ImportedName":
      return NO_CHILDREN;
    case "Attribute":
      return [node.object];
    case "Call":
      return [node.callee as Node].concat(node.args, node.keywords);
    case "Keyword":
    case "Starred":
    case "Await":
    case "Yield":
    case "ExprStatement":
    case "Return":
      return [node.value];
    case "Subscript":
      return [node.object, node.index];
    case "Slice":
      return node.parts;
    case "BinOp":
    case "BoolOp":
      return [node.left, node.right];
    case "UnaryOp":
      return [node.operand];
    case "Compare":
      return node.operands;
    case "IfExp":
      return [node.body, node.test, node.orElse];
    case "Lambda":
      return [...node.parameters, node.body];
    case "NamedExpr":
    case "AugAssign":
      return [node.target, node.value];
    case "List":
    case "Tuple":
    case "Set":
      return node.items;
    case "Dict": {
      const parts: (Node | undefined)[] = [];
      for (let i = 0; i < node.entries.length; i++) parts.push(node.entries[i]?.key, node.entries[i]?.value);
      return parts;
    }
    case "Comprehension":
      return [node.key, node.element, ...node.clauses.flatMap((c) => [c.target, c.iterable, ...c.conditions])];
    case "FString":
      return node.parts.map((part) => (typeof part === "string" ? undefined : part.value));
    case "Parameter":
      return [node.annotation, node.default];
    case "FunctionDef":
      return [...node.decorators, ...node.parameters, node.returns, ...node.body];
    case "ClassDef":
      return [...node.decorators, ...node.bases, ...node.body];
    case "Assign":
      return node.targets.length === 1 ? [node.targets[0], node.annotation, node.value] : [...node.targets, node.value];
    case "Raise":
    case "Assert":
    case "Delete":
    case "Print":
      return node.values;
    case "If":
    case "While":
      return [node.test, ...node.body, ...node.orElse];
    case "For":
      return [node.target, node.iterable, ...node.body, ...node.orElse];
    case "With":
      return [...node.items.flatMap((item) => [item.context, item.target]), ...node.body];
    case "Try":
      return [...node.body, ...node.handlers, ...node.orElse, ...node.finalBody];
    case "Handler":
      return [node.type, node.target, ...node.body];
    case "Match":
      return [node.subject, ...node.cases.flatMap((c) => [...c.captures, c.guard, ...c.body])];
    case "Import":
    case "ImportFrom":
      return node.names;
    case "Module":
      return node.body;
    default:
      return NO_CHILDREN;
  }
}
const NO_CHILDREN: readonly Node[] = [];

export function childrenOf(node: Node): Node[] {
  return slots(node).filter((child) => child !== undefined);
}

/** `root` and everything under it, parents first. Nodes that `enter` refuses are listed but not opened. */
export function descendants(root: Node, enter?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    found.push(node);
    if (!enter || node === root || enter(node)) pushChildren(stack, node);
  }
  return found;
}

/** Last first, so that they come off the stack in source order. The commonest kinds need no list of their own. */
export function pushChildren(stack: Node[], node: Node): void {
  const { kind } = node;
  if (kind === "Attribute") stack.push(node.object);
  else if (kind === "Call") {
    pushReversed(stack, node.keywords);
    pushReversed(stack, node.args);
    stack.push(node.callee);
  } else if (kind === "Keyword" || kind === "ExprStatement") stack.push(node.value);
  else if (kind !== "Name" && kind !== "Str" && kind !== "Num") pushReversed(stack, slots(node));
}

function pushReversed(stack: Node[], nodes: readonly (Node | undefined)[]): void {
  for (let i = nodes.length - 1; i >= 0; i--) {
    const node = nodes[i];
    if (node !== undefined) stack.push(node);
  }
}

/** The nodes that run as part of `root` itself: not those inside a nested function, lambda or class. */
export function ownNodes(root: Node): Node[] {
  return descendants(root, (node) => node.kind !== "FunctionDef" && node.kind !== "Lambda" && node.kind !== "ClassDef");
}

/** The nearest ancestor of one of these kinds. */
export function enclosing<Kind extends NodeKind>(node: Node, ...kinds: Kind[]): NodeOf<Kind> | undefined {
  const wanted: NodeKind[] = kinds;
  const step = wanted.includes("Call") || wanted.includes("Attribute") ? parentOf : pastChain;
  for (let up = step(node); up; up = step(up)) if (wanted.includes(up.kind)) return up as NodeOf<Kind>;
  return undefined;
}

const parentOf = (node: Node): Node | undefined => node.parent;

/** The parent, or for a step of a chain the chain's parent, so that a climb from each step does not pass all the others. */
function pastChain(node: Node): Node | undefined {
  return ((node.kind === "Call" && node.chainEnd) || node).parent;
}

const STATEMENT_KINDS = new Set<string>(
  `FunctionDef ClassDef Assign AugAssign ExprStatement Return Raise Assert Delete Print If While For With Try Match
   Import ImportFrom Global Pass Break Continue`.split(/\s+/),
);
const OTHER_KINDS = new Set<string>(["Module", "Keyword", "Parameter", "Handler", "ImportedName"]);

export function isStatement(node: Node): node is Statement {
  return STATEMENT_KINDS.has(node.kind);
}

export function isExpression(node: Node): node is Expression {
  return !STATEMENT_KINDS.has(node.kind) && !OTHER_KINDS.has(node.kind);
}

/** The innermost statement that is or holds `node`. */
export function statementOf(node: Node): Statement | undefined {
  let up: Node | undefined = node;
  while (up && !isStatement(up)) up = pastChain(up);
  return up;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether `node` lies in this block of statements. */
export function inBlock(block: readonly Statement[], node: Span): boolean {
  const [first, last] = [block[0], block.at(-1)];
  return first !== undefined && last !== undefined && contains({ start: first.start, end: last.end }, node);
}

/** Whether every way through a block ends in `return`, `raise`, `break` or `continue`. */
export function alwaysExits(block: readonly Statement[]): boolean {
  const open = [block];
  for (const statements of open) {
    const last = statements.at(-1);
    if (last?.kind === "If") open.push(last.body, last.orElse);
    else if (last?.kind === "With") open.push(last.body);
    else if (last?.kind === "Try") open.push([...last.body, ...last.orElse], ...last.handlers.map(({ body }) => body));
    else if (!last || !["Return", "Raise", "Break", "Continue"].includes(last.kind)) return false;
  }
  return true;
}

/** A node's span with its own parentheses. */
export function outerSpan(node: Node): Span {
  return node.parentheses ?? node;
}

/** For `f` in `f(...)`: the call. */
export function callMadeOf(callee: Node): Call | undefined {
  const { parent } = callee;
  return parent?.kind === "Call" && parent.callee === callee ? parent : undefined;
}

/** For `x` in `x.name(...)`: the method's name and the call. */
export function methodCalledOn(receiver: Node): { name: string; call: Call } | undefined {
  const attribute = receiver.parent;
  if (attribute?.kind !== "Attribute") return undefined;
  const call = callMadeOf(attribute);
  return call && { name: attribute.name.text, call };
}

/** The call that `node` is an argument of, by position or keyword. */
export function callTaking(node: Node): Call | undefined {
  const parent = node.parent?.kind === "Keyword" ? node.parent.parent : node.parent;
  return parent?.kind === "Call" && parent.callee !== node ? parent : undefined;
}

/** The last name of `a.b.c`, `a.b.c(...)` or `c`. */
export function lastName(expression: Expression): string | undefined {
  let last = expression;
  while (last.kind === "Call") last = last.callee;
  return last.kind === "Attribute" ? last.name.text : last.kind === "Name" ? last.id : undefined;
}

/** The name that a chain such as `a.b(c)[d]` starts from, if that is at most `maxSteps` away. */
export function rootName(node: Expression, maxSteps = Infinity): string | undefined {
  let root = node;
  for (let steps = 0; steps < maxSteps && root.kind !== "Name"; steps++) {
    if (root.kind === "Call") root = root.callee;
    else if (root.kind === "Attribute" || root.kind === "Subscript") root = root.object;
    else return undefined;
  }
  return root.kind === "Name" ? root.id : undefined;
}

export function hasDecorator(definition: FunctionDef, ...names: string[]): boolean {
  const { decorators } = definition;
  for (let i = 0; i < decorators.length; i++)
    if (names.includes(lastName(decorators[i] as Expression) ?? "")) return true;
  return false;
}

export type Loop = NodeOf<"For" | "While" | "Comprehension">;

/** The loops that repeat `node`, innermost first, within its function. A loop's first iterable runs once. */
export function loopsAround(node: Node): Loop[] {
  const loops: Loop[] = [];
  for (let up = pastChain(node); up && up.kind !== "FunctionDef" && up.kind !== "Lambda"; up = pastChain(up)) {
    if (up.kind === "For" && inBlock(up.body, node)) loops.push(up);
    else if (up.kind === "While" && !inBlock(up.orElse, node)) loops.push(up);
    else if (up.kind === "Comprehension" && up.clauses[0] && !contains(up.clauses[0].iterable, node)) loops.push(up);
  }
  return loops;
}
