import { type Definition, type Merge, newMerge } from "./bindings.js";

export type Changes = Map<string, Definition>;
export type Jump = "breaks" | "continues";

/** The definitions in force at one point. A branch is a layer over its parent, so forking costs nothing. */
export class Flow {
  readonly changes: Changes = new Map();
  /** After `return`, `raise`, `break` or `continue`. */
  ended = false;
  /** The names changed since the last `break` or `continue` took note of them. */
  private readonly unseen: Record<Jump, Set<string>> | undefined;

  constructor(readonly parent?: Flow) {
    const isInLoop = parent !== undefined && (parent.unseen !== undefined || parent instanceof LoopHead);
    this.unseen = isInLoop ? { breaks: new Set(), continues: new Set() } : undefined;
  }

  get(name: string): Definition | undefined {
    return this.changes.get(name) ?? this.parent?.get(name);
  }

  set(name: string, definition: Definition): void {
    this.changes.set(name, definition);
    this.unseen?.breaks.add(name);
    this.unseen?.continues.add(name);
  }

  /** What is bound between `loop` and this point, less what an earlier jump of the kind has already carried off. */
  takeChanges(loop: LoopHead, jump: Jump): Changes {
    const taken: Changes = new Map();
    const inner: Flow[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the start of a walk up the layers
    for (let flow: Flow | undefined = this; flow && flow !== loop; flow = flow.parent) {
      for (const name of flow.unseen?.[jump] ?? []) {
        const definition = flow.changes.get(name);
        if (!definition || inner.some(({ changes }) => changes.has(name))) continue;
        taken.set(name, definition);
        flow.unseen?.[jump].delete(name);
      }
      inner.push(flow);
    }
    return taken;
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
      merge = newMerge(before ? [before] : []);
      this.merges.set(name, merge);
    }
    return merge;
  }
}
