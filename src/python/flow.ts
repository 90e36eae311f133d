import type { Definition, Merge } from "./bindings.js";

export type Changes = Map<string, Definition>;

/** The definitions in force at one point. A branch is a layer over its parent, so forking costs nothing. */
export class Flow {
  readonly changes: Changes = new Map();
  /** After `return`, `raise`, `break` or `continue`. */
  ended = false;

  constructor(readonly parent?: Flow) {}

  get(name: string): Definition | undefined {
    return this.changes.get(name) ?? this.parent?.get(name);
  }

  /** Everything bound between `outer` and this point. */
  changesSince(outer: Flow): Changes {
    if (this === outer || !this.parent) return new Map();
    return new Map([...this.parent.changesSince(outer), ...this.changes]);
  }
}

/** The top of a loop. A name read through it gets a merge, to which the body's own definitions are added later. */
export class LoopHead extends Flow {
  readonly merges = new Map<string, Merge>();
  readonly continues: Changes[] = [];
  readonly breaks: Changes[] = [];

  override get(name: string): Definition {
    let merge = this.merges.get(name);
    if (!merge) {
      const before = this.parent?.get(name);
      merge = { kind: "merge", options: before ? [before] : [] };
      this.merges.set(name, merge);
    }
    return merge;
  }
}
