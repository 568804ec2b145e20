// The tree of merges. It may be as deep as there are rows, so nothing here recurses.
import { rowNumbers, type TreeDiagram } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";

/** Two clusters, each given by one of its rows, and how far apart they were. */
export interface Merge {
  readonly a: number;
  readonly b: number;
  readonly height: number;
  /** Their distances to the new node, where those do not follow from the heights. */
  readonly branches?: readonly [number, number];
}

/** Of n rows. Nodes 0 to n - 1 are the rows, and node n + m is merge m. */
export interface Dendrogram {
  /** Per merge, its two nodes; first the one that holds the lowest row. */
  readonly children: Int32Array;
  readonly heights: Float64Array;
  /** Per node, the length of the branch to its parent. */
  readonly lengths: Float64Array;
}

/** With `asBranches`, each branch is as long as its merge is high, and not as the difference in height. */
export function buildDendrogram(merges: readonly Merge[], asBranches: boolean): Dendrogram {
  const count = merges.length + 1;
  const children = new Int32Array(2 * merges.length);
  const heights = Float64Array.from(merges, ({ height }) => height);
  const lengths = new Float64Array(2 * count - 1);
  // A cluster is led by its lowest row.
  const leaders = rowNumbers(0, count);
  const nodes = rowNumbers(0, count);
  const leaderOf = (start: number): number => {
    let row = start;
    for (; leaders[row] !== row; row = leaders[row]) leaders[row] = leaders[leaders[row]];
    return row;
  };
  for (const [step, { a, b, height, branches }] of merges.entries()) {
    const pair = [leaderOf(a), leaderOf(b)];
    for (const [side, leader] of pair.entries()) {
      const below = asBranches || nodes[leader] < count ? 0 : heights[nodes[leader] - count];
      lengths[nodes[leader]] = branches?.[side] ?? height - below;
    }
    const [low, high] = [Math.min(...pair), Math.max(...pair)];
    children.set([nodes[low], nodes[high]], 2 * step);
    leaders[high] = low;
    nodes[low] = count + step;
  }
  return { children, heights, lengths };
}

export interface Cut {
  /** Per row. Clusters are numbered in the order of their first rows. */
  readonly clusters: Int32Array;
  /** Per cluster, its node. */
  readonly roots: Int32Array;
}

/** Undoes the last merges until there are `k` clusters, but not those at the start, which join equal rows. */
export function cutDendrogram({ children, heights }: Dendrogram, k: number): Cut {
  const count = heights.length + 1;
  const firstApart = heights.findIndex((height) => height !== 0);
  const made = Math.max(count - k, firstApart < 0 ? heights.length : firstApart);
  const rootOf = rowNumbers(0, count + made);
  for (let step = made - 1; step >= 0; step--) {
    rootOf[children[2 * step]] = rootOf[count + step];
    rootOf[children[2 * step + 1]] = rootOf[count + step];
  }
  const ofRows = rootOf.subarray(0, count);
  const roots = [...new Set(ofRows)];
  const numbers = new Map(roots.map((root, cluster) => [root, cluster]));
  return { clusters: ofRows.map((root) => numbers.get(root) as number), roots: Int32Array.from(roots) };
}

/** Newick doubles a quote inside quotes, and has no place for a line break. */
function quoted(name: string): string {
  return `'${name.replaceAll("'", "''").replace(/\p{Cc}/gu, " ")}'`;
}

/** The tree below `root`. A row without a name goes by its number, from 1. */
export function toNewick(
  { children, heights, lengths }: Dendrogram,
  root: number,
  names: readonly (string | null)[],
): string {
  const count = heights.length + 1;
  const parts: string[] = [];
  const branch = (node: number): string => `:${Number(lengths[node].toPrecision(10))}`;
  const pending: (number | string)[] = [";", root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === "string") parts.push(item);
    else if (item < count) parts.push(names[item] ? quoted(names[item] as string) : String(item + 1));
    else {
      const [first, second] = children.subarray(2 * (item - count));
      pending.push(`${branch(second)})`, second, `${branch(first)},`, first, "(");
    }
  }
  return parts.join("");
}

export function toDiagram(
  { children, heights }: Dendrogram,
  { roots }: Cut,
  names: readonly (string | null)[],
): TreeDiagram {
  const count = heights.length + 1;
  const branches = new Map(Array.from(roots, (root, cluster) => [root, `cluster ${cluster}`]));
  const nodes: { node: number; parent?: number }[] = [{ node: 2 * count - 2 }];
  // The list grows while it is read.
  for (const [parent, { node }] of nodes.entries()) {
    if (node < count) continue;
    nodes.push({ node: children[2 * (node - count)], parent }, { node: children[2 * (node - count) + 1], parent });
  }
  return nodes.map(({ node, parent }) => ({
    label: node < count ? names[node] || String(node + 1) : formatNumber(heights[node - count]),
    parent,
    branch: branches.get(node),
  }));
}
