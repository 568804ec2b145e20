import { resized } from "@mlee/core-data/math";
export const ROOT = 0;

// The fields of a node. ROOT in a link means that there is no such node.
export const PARENT = 0;
export const ITEM = 1;
export const COUNT = 2;
export const NEXT_OF_ITEM = 3;
const FIRST_CHILD = 4;
const NEXT_SIBLING = 5;
const FIELDS = 6;

/** A prefix tree of transactions, with a chain through the nodes of each item. A node is its offset in `nodes`. */
export class FpTree {
  nodes = new Int32Array(64 * FIELDS);
  /** The tree numbers its own items from 0, below this. */
  itemCount = 0;
  /** For each of its items: the number that it has in the transactions, its count, and the start of its chain. */
  readonly items: Int32Array;
  readonly counts: Int32Array;
  readonly chains: Int32Array;
  /** The root may have a child for every item, too many to search. */
  readonly #underRoot: Int32Array;
  #end = FIELDS;

  constructor(maxItems: number) {
    this.items = new Int32Array(maxItems);
    this.counts = new Int32Array(maxItems);
    this.chains = new Int32Array(maxItems);
    this.#underRoot = new Int32Array(maxItems);
  }

  clear(): void {
    this.itemCount = 0;
    this.#end = FIELDS;
  }

  /** Returns the number that the item has in this tree. */
  declare(item: number, count: number): number {
    const own = this.itemCount++;
    this.items[own] = item;
    this.counts[own] = count;
    this.chains[own] = ROOT;
    this.#underRoot[own] = ROOT;
    return own;
  }

  /** Adds `count` transactions of the ascending items from `path[start]` up to `path[end]`. Returns the nodes visited. */
  insert(path: Int32Array, start: number, end: number, count: number): number {
    if (start === end) return 0;
    const needed = this.#end + (end - start) * FIELDS;
    if (needed > this.nodes.length) this.nodes = resized(this.nodes, 2 * needed);
    const { nodes } = this;
    if (this.#underRoot[path[start]] === ROOT) this.#underRoot[path[start]] = this.#addNode(ROOT, path[start]);
    let node = this.#underRoot[path[start]];
    let visited = end - start;
    nodes[node + COUNT] += count;
    for (let at = start + 1; at < end; at++) {
      const item = path[at];
      let child = nodes[node + FIRST_CHILD];
      for (; child !== ROOT && nodes[child + ITEM] !== item; visited++) child = nodes[child + NEXT_SIBLING];
      node = child === ROOT ? this.#addNode(node, item) : child;
      nodes[node + COUNT] += count;
    }
    return visited;
  }

  #addNode(parent: number, item: number): number {
    const { nodes } = this;
    const node = this.#end;
    this.#end += FIELDS;
    nodes[node + PARENT] = parent;
    nodes[node + ITEM] = item;
    nodes[node + COUNT] = 0;
    nodes[node + NEXT_OF_ITEM] = this.chains[item];
    nodes[node + FIRST_CHILD] = ROOT;
    nodes[node + NEXT_SIBLING] = nodes[parent + FIRST_CHILD];
    nodes[parent + FIRST_CHILD] = node;
    this.chains[item] = node;
    return node;
  }
}
