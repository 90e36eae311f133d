/**
 * Has the grammar parse each shape once. A shape is a run of tokens with every finished expression in it reduced to an
 * operand: `a.b > f(1) + 2` and `"x" > y[0] + z` are both `0 == 0 - 0`.
 */
import { words } from "../../shared/collections.js";
import { parseAlone } from "../parse-alone.js";
import type { RawNode, RawParser } from "../tree-sitter.js";
import { Template } from "./template.js";
import { idOf, isAssignment, isOperand, VALUE } from "./tokens.js";

/** A server sees shapes without end, so the cache starts afresh when it holds this many tokens. */
const MAX_TOKENS = 150_000;
/** A template for a longer shape would cost more than it saves, and one alone could overfill the cache. */
export const MAX_SHAPE_TOKENS = 20_000;

const [COMMA, DEF] = [idOf(","), idOf("def")];
/** By token: whether the operands after it are names being bound. A wrong guess costs only a second look-up. */
const BINDS_NAMES_AFTER = new Array<boolean | undefined>(128).fill(undefined);
for (const keyword of words("def class import from global nonlocal for lambda as"))
  BINDS_NAMES_AFTER[idOf(keyword)] = true;
for (const token of words("in : = ->")) BINDS_NAMES_AFTER[idOf(token)] = false;

/** By token: another that the grammar treats alike. Nodes take an operator's text from the code, not from the shape. */
const STAND_INS = new Array<number | undefined>(128).fill(undefined);
for (const [first = "", ...others] of [
  ["==", "!=", "<", ">", "<=", ">="],
  ["-", "+"],
  ["/", "//", "%"],
  ["+=", "-=", "*=", "/=", "|=", "&="],
])
  for (const other of others) STAND_INS[idOf(other)] = idOf(first);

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

  /** The template for `ids[from]` up to `ids[to]`; `undefined` when they are too many or not valid Python. */
  find(ids: readonly number[], from: number, to: number, role: Role): Template | undefined {
    if (to - from > MAX_SHAPE_TOKENS) return undefined;
    // Where a literal may stand, so may any operand. Nearly every shape passes so, which leaves far fewer of them.
    const { shape } = this;
    let bindsNames = false;
    let isSignature = false;
    for (let i = from; i < to; i++) {
      let id = ids[i] as number;
      if (isOperand(id)) {
        if (!bindsNames && !(i + 1 < to && isAssignment(ids[i + 1] as number))) id = VALUE;
      } else if (id === COMMA) bindsNames ||= isSignature;
      else if (BINDS_NAMES_AFTER[id] !== undefined) {
        bindsNames = BINDS_NAMES_AFTER[id] === true;
        isSignature ||= id === DEF;
      }
      shape[i - from] = STAND_INS[id] ?? id;
    }
    return this.lookUp(shape, to - from, role) ?? this.lookUp(ids.slice(from, to), to - from, role);
  }

  private lookUp(shape: readonly number[], length: number, role: Role): Template | undefined {
    let hash = 0;
    for (let i = 0; i < length; i++) hash = (hash * 61 + (shape[i] as number) + 1) & 0xffffff;
    for (let entry = this.entries.get(hash); entry; entry = entry.next)
      if (entry.role === role && isSame(entry.ids, shape, length)) return entry.template;
    if ((this.tokens += length) > MAX_TOKENS) {
      this.entries.clear();
      this.tokens = length;
    }
    const own = shape.slice(0, length);
    const template = this.parse(own, role);
    this.entries.set(hash, { ids: own, role, template, next: this.entries.get(hash) });
    return template;
  }

  private parse(ids: number[], role: Role): Template | undefined {
    const text = Template.textOf(ids);
    const nodes = parseAlone(this.raw, text, { start: 0, end: text.length }, false);
    const isWhole = ({ start, end }: RawNode): boolean => start === 0 && end === text.length;
    const roots = role === "line" ? nodes : nodes?.[0]?.children.filter(isWhole);
    const template = roots?.[0] && new Template(ids, roots);
    return template?.keepsOperands ? template : undefined;
  }
}

function isSame(known: readonly number[], shape: readonly number[], length: number): boolean {
  if (known.length !== length) return false;
  for (let i = 0; i < length; i++) if (known[i] !== shape[i]) return false;
  return true;
}
