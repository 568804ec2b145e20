// Han, Pei and Yin's search: the sets that end in an item are those of the tree of the paths above its nodes.
import { type Demand, EMPTY, type ItemSets } from "../item-sets.ts";
import type { Transactions } from "../transactions.ts";
import { COUNT, FpTree, ITEM, NEXT_OF_ITEM, PARENT, ROOT } from "./fp-tree.ts";

const NODE_STEPS = 6;
const DROPPED = -1;

interface Growth extends Demand {
  readonly sets: ItemSets;
  /** One for each depth of the search, used again and again. */
  readonly trees: FpTree[];
  /** Room for a number per frequent item. */
  readonly tally: Int32Array;
  readonly path: Int32Array;
}

/** Counts the items above the nodes of `last`. Returns the nodes visited. */
function tallyAbove({ nodes, chains }: FpTree, last: number, tally: Int32Array): number {
  let visited = 0;
  tally.fill(0, 0, last);
  for (let leaf = chains[last]; leaf !== ROOT; leaf = nodes[leaf + NEXT_OF_ITEM]) {
    const count = nodes[leaf + COUNT];
    for (let node = nodes[leaf + PARENT]; node !== ROOT; node = nodes[node + PARENT]) {
      tally[nodes[node + ITEM]] += count;
      visited++;
    }
  }
  return visited;
}

/** Inserts the paths above the nodes of `last`, with their items renumbered. Returns the nodes visited. */
function copyPaths(
  { nodes, chains }: FpTree,
  last: number,
  numbers: Int32Array,
  path: Int32Array,
  into: FpTree,
): number {
  let visited = 0;
  for (let leaf = chains[last]; leaf !== ROOT; leaf = nodes[leaf + NEXT_OF_ITEM]) {
    let start = path.length;
    for (let node = nodes[leaf + PARENT]; node !== ROOT; node = nodes[node + PARENT]) {
      const item = numbers[nodes[node + ITEM]];
      if (item !== DROPPED) path[--start] = item;
    }
    visited += into.insert(path, start, path.length, nodes[leaf + COUNT]);
  }
  return visited;
}

/** Adds all the frequent supersets of `suffix`, which has `depth` items, and whose transactions are the tree of that depth. */
function grow(growth: Growth, suffix: number, depth: number): void {
  const { sets, trees, tally, path, budget, minCount, maxItems } = growth;
  const tree = trees[depth];
  const first = sets.end;
  for (let own = 0; own < tree.itemCount; own++) sets.add(suffix, tree.items[own], tree.counts[own]);
  if (depth + 1 >= maxItems) return;
  trees[depth + 1] ??= new FpTree(tally.length);
  const conditional = trees[depth + 1];
  for (let last = 1; last < tree.itemCount; last++) {
    const visited = tallyAbove(tree, last, tally);
    budget.spend(visited * NODE_STEPS + 2 * last);
    conditional.clear();
    for (let own = 0; own < last; own++) {
      tally[own] = tally[own] >= minCount ? conditional.declare(tree.items[own], tally[own]) : DROPPED;
    }
    // The counts are all that is read of a tree whose sets grow no further.
    if (conditional.itemCount > 1 && depth + 2 < maxItems) {
      budget.spend((visited + copyPaths(tree, last, tally, path, conditional)) * NODE_STEPS);
    }
    if (conditional.itemCount > 0) grow(growth, first + last, depth + 1);
  }
}

/** The trees are smallest if the transactions list their commonest items first. */
export function minePatternGrowth(transactions: Transactions, demand: Demand, sets: ItemSets): void {
  const frequent = transactions.frequentItems(demand.minCount);
  if (frequent.length === 0) return;
  const tree = new FpTree(frequent.length);
  for (const item of frequent) tree.declare(item, transactions.counts[item]);
  const { starts, items } = transactions.baskets(frequent);
  for (let row = 0; row < transactions.rowCount; row++) {
    demand.budget.spend((1 + tree.insert(items, starts[row], starts[row + 1], 1)) * NODE_STEPS);
  }
  const room = (): Int32Array => new Int32Array(frequent.length);
  grow({ ...demand, sets, trees: [tree], tally: room(), path: room() }, EMPTY, 0);
}
