/** The grammar's tree for one shape, with each node tied to the tokens that it covers instead of to offsets. */
import type { Expression } from "../ast.js";
import type { RawNode } from "../tree-sitter.js";
import { isOperand, NAME, spellingOf } from "./tokens.js";

/** The tokens that have been read and not yet made into an expression, as parallel lists. */
export interface TokenStack {
  ids: number[];
  starts: number[];
  ends: number[];
  /** For an operand, its expression. */
  values: (Expression | undefined)[];
}

interface Slot {
  node: RawNode;
  /** The places of its first and last token in the shape. A block's stand-in starts past the last. */
  first: number;
  last: number;
  isOperand: boolean;
  children: Slot[];
}

export class Template {
  readonly depth: number;
  /** False if the grammar split an operand's spelling, as it does in `*n[0]`. */
  readonly keepsOperands: boolean;
  private readonly roots: Slot[];
  private readonly slots: Slot[] = [];

  /** `nodes` are the tree of `textOf(ids)`. */
  constructor(
    private readonly ids: readonly number[],
    nodes: RawNode[],
  ) {
    const tokenAt: number[] = [];
    ids.forEach((id, i) => {
      for (let width = spellingOf(id).length; width >= 0; width--) tokenAt.push(i);
    });
    let deepest = 0;
    let isAligned = true;
    const slotFor = (node: RawNode, depth: number): Slot => {
      const first = node.start < node.end ? (tokenAt[node.start] ?? 0) : ids.length;
      const last = tokenAt[node.end - 1] ?? 0;
      isAligned &&= first === ids.length || (tokenAt[node.start - 1] !== first && tokenAt[node.end + 1] !== last);
      const slot: Slot = { node, first, last, isOperand: false, children: [] };
      slot.isOperand = first === last && isOperand(ids[last] ?? NAME) && OPERAND_TYPES.has(node.type);
      if (slot.isOperand) {
        node.type = ids[last] === NAME ? "identifier" : "operand";
        node.children = [];
      }
      slot.children = node.children.map((child) => slotFor(child, depth + 1));
      this.slots.push(slot);
      deepest = Math.max(deepest, depth);
      return slot;
    };
    this.roots = nodes.map((node) => slotFor(node, 1));
    this.depth = deepest;
    this.keepsOperands = isAligned;
  }

  static textOf(ids: readonly number[]): string {
    return ids.map(spellingOf).join(" ");
  }

  /** Lends its own tree, set to the tokens from `base` on, to `lower`. That spares a copy for each use. */
  expression(stack: TokenStack, base: number, lower: (node: RawNode) => Expression): Expression | undefined {
    const { slots } = this;
    for (let i = 0; i < slots.length; i++) {
      const { node, first, last, isOperand } = slots[i] as Slot;
      node.start = stack.starts[base + first] as number;
      node.end = stack.ends[base + last] as number;
      if (isOperand) node.lowered = stack.values[base + first];
    }
    const root = this.roots[0];
    const lowered = root && lower(root.node);
    // A template outlives the file, and must not keep its tree alive.
    for (let i = 0; i < slots.length; i++) (slots[i] as Slot).node.lowered = undefined;
    return lowered;
  }

  /** A copy of its tree for the tokens of a whole line. */
  statements(stack: TokenStack): RawNode[] {
    return this.copyAll(this.roots, stack);
  }

  private copyAll(slots: Slot[], stack: TokenStack): RawNode[] {
    const copies = new Array<RawNode>(slots.length);
    for (let i = 0; i < slots.length; i++) copies[i] = this.copy(slots[i] as Slot, stack);
    return copies;
  }

  private copy(slot: Slot, stack: TokenStack): RawNode {
    const { node, first, last } = slot;
    const end = stack.ends[last] as number;
    const children = slot.children.length > 0 ? this.copyAll(slot.children, stack) : node.children;
    return {
      type: node.type,
      field: node.field,
      start: first < this.ids.length ? (stack.starts[first] as number) : end,
      end,
      children,
      lowered: slot.isOperand ? stack.values[first] : undefined,
    };
  }
}

/** What the grammar makes of the operands' spellings, in an expression or an annotation. */
const OPERAND_TYPES = new Set(["integer", "identifier", "attribute", "member_type", "subscript", "generic_type"]);
