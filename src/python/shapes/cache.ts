/**
 * Has the grammar parse each shape once. A shape is the tokens of a line, or of one pair of brackets, with every finished
 * expression in it reduced to an operand: `f(a.b, c=1)` and `g("x", y=[2])` are both `0 ( 0 , n = 0 )`.
 */
import { parseAlone } from "../parse-alone.js";
import type { RawParser } from "../tree-sitter.js";
import { Template } from "./template.js";
import { isAssignment, isOperand, VALUE } from "./tokens.js";

/** A server sees shapes without end, so the cache starts afresh when it holds this many tokens. */
const MAX_TOKENS = 150_000;

export type Role = "expression" | "line";

interface Entry {
  ids: number[];
  role: Role;
  /** Absent when the grammar rejects the shape. */
  template: Template | undefined;
  /** Another shape with the same hash. */
  next: Entry | undefined;
}

export class ShapeCache {
  private readonly entries = new Map<number, Entry>();
  private tokens = 0;
  private readonly shape: number[] = [];

  constructor(private readonly raw: RawParser) {}

  /** The template for `ids[from]` up to `ids[to]`; `undefined` when they are not valid Python. */
  find(ids: readonly number[], from: number, to: number, role: Role): Template | undefined {
    // Where a literal may stand, so may any operand. Most shapes pass so, which leaves far fewer of them.
    const { shape } = this;
    for (let i = from; i < to; i++) {
      const id = ids[i] as number;
      shape[i - from] = isOperand(id) && !(i + 1 < to && isAssignment(ids[i + 1] as number)) ? VALUE : id;
    }
    return this.lookUp(shape, 0, to - from, role) ?? this.lookUp(ids, from, to, role);
  }

  private lookUp(ids: readonly number[], from: number, to: number, role: Role): Template | undefined {
    let hash = 0;
    for (let i = from; i < to; i++) hash = (Math.imul(hash, 127) + (ids[i] as number) + 1) & 0x3fffffff;
    for (let entry = this.entries.get(hash); entry; entry = entry.next)
      if (entry.role === role && isSame(entry.ids, ids, from, to)) return entry.template;
    if ((this.tokens += to - from) > MAX_TOKENS) {
      this.entries.clear();
      this.tokens = to - from;
    }
    const own = ids.slice(from, to);
    const template = this.parse(own, role);
    this.entries.set(hash, { ids: own, role, template, next: this.entries.get(hash) });
    return template;
  }

  private parse(ids: number[], role: Role): Template | undefined {
    const text = Template.textOf(ids);
    const nodes = parseAlone(this.raw, text, { start: 0, end: text.length }, false);
    const roots = role === "line" ? nodes : nodes?.[0]?.children;
    const template = roots && new Template(ids, roots);
    return template?.keepsOperands ? template : undefined;
  }
}

function isSame(known: readonly number[], ids: readonly number[], from: number, to: number): boolean {
  if (known.length !== to - from) return false;
  for (let i = from; i < to; i++) if (known[i - from] !== ids[i]) return false;
  return true;
}
