/** The grammar's tree for one shape, with each node tied to the tokens that it covers instead of to offsets. */
import type { RawNode } from "../tree-sitter.js";
import type { TokenStack } from "./stack.js";
import { isOperand, NAME, spellingOf } from "./tokens.js";

interface Slot {
  node: RawNode;
  /** The places of its first and last token in the shape. A block's stand-in starts past the last. */
  first: number;
  last: number;
  holdsOperand: boolean;
}

export class Template {
  readonly depth: number;
  /** False if the grammar split an operand's spelling, as it does in `*n[0]`. */
  readonly keepsOperands: boolean;
  private readonly slots: Slot[] = [];

  /** `roots` are the tree of `textOf(ids)`. */
  constructor(
    ids: readonly number[],
    private readonly roots: RawNode[],
  ) {
    const tokenAt: number[] = [];
    ids.forEach((id, i) => {
      for (let width = spellingOf(id).length; width >= 0; width--) tokenAt.push(i);
    });
    let deepest = 0;
    let isAligned = true;
    const addSlots = (node: RawNode, depth: number): void => {
      const isStandIn = node.start >= node.end;
      const first = isStandIn ? ids.length : (tokenAt[node.start] ?? 0);
      const last = tokenAt[node.end - 1] ?? 0;
      isAligned &&= isStandIn || (tokenAt[node.start - 1] !== first && tokenAt[node.end + 1] !== last);
      const holdsOperand = first === last && isOperand(ids[last] ?? NAME) && OPERAND_TYPES.has(node.type);
      if (holdsOperand) {
        node.type = ids[last] === NAME ? "identifier" : "operand";
        node.children = [];
      }
      this.slots.push({ node, first, last, holdsOperand });
      for (const child of node.children) addSlots(child, depth + 1);
      deepest = Math.max(deepest, depth);
    };
    for (const root of roots) addSlots(root, 1);
    this.depth = deepest;
    this.keepsOperands = isAligned;
  }

  static textOf(ids: readonly number[]): string {
    return ids.map(spellingOf).join(" ");
  }

  /** Lends its own tree, set to the tokens from `base` on, to `lower`. That spares a copy for each use. */
  lend<Lowered>({ starts, ends, values }: TokenStack, base: number, lower: (roots: RawNode[]) => Lowered): Lowered {
    const { slots } = this;
    for (let i = 0; i < slots.length; i++) {
      const { node, first, last, holdsOperand } = slots[i] as Slot;
      node.end = ends[base + last] as number;
      node.start = first > last ? node.end : (starts[base + first] as number);
      if (holdsOperand) node.lowered = values[base + first];
    }
    const lowered = lower(this.roots);
    // A template outlives the file, and must not keep its tree alive.
    for (let i = 0; i < slots.length; i++) (slots[i] as Slot).node.lowered = undefined;
    return lowered;
  }
}

/** What the grammar makes of the operands' spellings, in an expression or an annotation. */
const OPERAND_TYPES = new Set(["integer", "identifier", "attribute", "member_type", "subscript", "generic_type"]);
