import type { Node } from "./ast.js";

/** A `Map` for the nodes of one file, at the cost of an array. It holds nothing for another file's nodes. */
export class NodeTable<Item> {
  private readonly items: (Item | undefined)[];

  constructor(private readonly nodes: readonly Node[]) {
    this.items = new Array<Item | undefined>(nodes.length);
  }

  get(node: Node): Item | undefined {
    const serial = node.serial ?? 0;
    return this.nodes[serial] === node ? this.items[serial] : undefined;
  }

  set(node: Node, item: Item | undefined): void {
    const serial = node.serial ?? 0;
    if (this.nodes[serial] === node) this.items[serial] = item;
  }
}
