import type { Expression, Identifier, Name } from "../ast.js";

/** The tokens that have been read and not yet made into an expression, as parallel lists. */
export class TokenStack {
  readonly ids: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** For an operand: its expression, and how many levels that has at most. */
  readonly values: (Expression | undefined)[] = [undefined];
  readonly depths: number[] = [];
  top = 0;

  push(id: number, start: number, end: number, value: Expression | undefined): number {
    const at = this.top++;
    this.ids[at] = id;
    this.starts[at] = start;
    this.ends[at] = end;
    this.values[at] = value;
    this.depths[at] = 0;
    return end;
  }

  /** The place of the next such token, or else `to`. */
  find(id: number, from: number, to: number): number {
    const { ids } = this;
    let at = from;
    while (at < to && ids[at] !== id) at++;
    return at;
  }

  /** For the place of a name. */
  identifier(at: number): Identifier {
    const { id, start, end } = this.values[at] as Name;
    return { text: id, start, end };
  }
}
