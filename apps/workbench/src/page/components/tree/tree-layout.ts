// Where the nodes of a tree go. It grows from left to right, which leaves each label a line of its own.
import type { TreeDiagram } from "@mlee/core-data";
import { type HierarchyPointNode, hierarchy, tree } from "d3-hierarchy";

export const NODE_HEIGHT = 24;
const LINE_HEIGHT = 30;
const MARGIN = 20;
const MAX_CENTRED_LINES = 30;
/** Between a node and the start of its branches' labels. */
export const BEND_WIDTH = 26;
const WIDEST = { node: 300, branch: 190 };
/** A node's padding, and its swatch or its mark for opening. */
const NODE_EXTRA = 38;

export interface PlacedNode {
  /** Its position in the diagram. */
  readonly id: number;
  readonly depth: number;
  readonly parent: PlacedNode | undefined;
  /** Where its branch's label starts, where it starts itself, and its middle line. */
  readonly branchLeft: number;
  readonly left: number;
  readonly middle: number;
  readonly width: number;
}

interface TreeLayout {
  /** In reading order: each node before its children. */
  readonly nodes: readonly PlacedNode[];
  readonly width: number;
  readonly height: number;
}

export function childrenOf(diagram: TreeDiagram): number[][] {
  const children = diagram.map((): number[] => []);
  for (const [id, { parent }] of diagram.entries()) if (parent !== undefined) children[parent].push(id);
  return children;
}

/** The leaves under each node. Parents come first in a diagram, so one pass from its end does it. */
export function leafCounts(diagram: TreeDiagram): number[] {
  const counts = diagram.map(() => 0);
  for (let id = diagram.length - 1; id >= 0; id--) {
    counts[id] ||= 1;
    const { parent } = diagram[id];
    if (parent !== undefined) counts[parent] += counts[id];
  }
  return counts;
}

/** The nodes to open, level by level, so that no more than `most` lines are needed. The root is always opened. */
export function openedUpTo(children: readonly (readonly number[])[], most: number, levels = Infinity): Set<number> {
  const opened = new Set<number>();
  const waiting = [{ id: 0, depth: 0 }];
  let lines = 1;
  for (const { id, depth } of waiting) {
    const added = children[id].length - 1;
    if (added < 0 || depth >= levels || (id > 0 && lines + added > most)) continue;
    lines += added;
    opened.add(id);
    for (const child of children[id]) waiting.push({ id: child, depth: depth + 1 });
  }
  return opened;
}

/** Midway between its children, a node of a tall tree would be screens away from them all. So it goes beside its first. */
function alignWithFirstChildren(root: HierarchyPointNode<number>): void {
  let line = 0;
  root.eachBefore((node) => {
    node.x = line * LINE_HEIGHT;
    if (node.children === undefined) line++;
  });
}

export interface TreeTexts {
  /** The widths, in pixels, of what is written in a node and on the branch that leads to it. */
  node(id: number): number;
  branch(id: number): number;
}

export function layOut(
  children: readonly (readonly number[])[],
  opened: ReadonlySet<number>,
  texts: TreeTexts,
): TreeLayout {
  const shown = hierarchy(0, (id) => (opened.has(id) ? children[id] : undefined));
  const root = tree<number>()
    .nodeSize([LINE_HEIGHT, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.25))(shown);
  if (root.leaves().length > MAX_CENTRED_LINES) alignWithFirstChildren(root);
  const widthOf = (id: number): number => Math.min(WIDEST.node, texts.node(id) + NODE_EXTRA);
  // Each level is a column, as wide as its widest branch and its widest node.
  const columns = Array.from({ length: root.height + 1 }, () => ({ start: MARGIN, branch: 0, node: 0 }));
  let [top, bottom] = [0, 0];
  for (const { depth, data: id, x } of root) {
    const column = columns[depth];
    column.node = Math.max(column.node, widthOf(id));
    if (depth > 0) column.branch = Math.max(column.branch, Math.min(WIDEST.branch, texts.branch(id) + 12));
    [top, bottom] = [Math.min(top, x), Math.max(bottom, x)];
  }
  let end = MARGIN - BEND_WIDTH;
  for (const column of columns) {
    column.start = end + BEND_WIDTH;
    end = column.start + column.branch + column.node;
  }
  const placed = new Map<number, PlacedNode>();
  root.eachBefore(({ data: id, depth, x, parent }) => {
    const { start, branch } = columns[depth];
    const place = { branchLeft: start, left: start + branch, middle: x - top + MARGIN + NODE_HEIGHT / 2 };
    placed.set(id, { id, depth, parent: placed.get(parent?.data ?? -1), width: widthOf(id), ...place });
  });
  return { nodes: [...placed.values()], width: end + MARGIN, height: bottom - top + NODE_HEIGHT + 2 * MARGIN };
}
