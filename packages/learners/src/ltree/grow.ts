// Grows a linear tree. While it grows, an attribute's position counts only the attributes built on the way to its node.
import { type Dataset, type StopSignal, selectRows, withWeights } from "@mlee/core-data";
import { GainRatioSplitter } from "../trees/c45/split.ts";
import { CodedTable } from "../trees/core/coded-table.ts";
import { createLeaf, type Node, nodesOf } from "../trees/core/node.ts";
import { builtClasses, type Construction, type Discriminant, discriminantOf, extendRows } from "./construct.ts";

export interface GrowthOptions extends Construction {
  readonly minLeaf: number;
  readonly levels: number;
}

/** The discriminant that was built at each node. */
export type Built = Map<Node, Discriminant>;

/** It recurses only through the levels that build attributes; below them, the tree is C4.5's. */
export function growLinearTree(data: Dataset, options: GrowthOptions, built: Built, signal: StopSignal): Node {
  const discriminant = options.levels > 0 ? discriminantOf(data, options, signal) : undefined;
  const extended = discriminant ? extendRows(data, discriminant) : data;
  const rules = { ...options, binary: false, mdl: true, actualThresholds: false };
  const splitter = new GainRatioSplitter(new CodedTable(extended), rules, signal);
  const { sample } = splitter;
  const { stack } = sample;
  // Further down the classes only get smaller, so no discriminant could be built there either.
  if (discriminant === undefined) return splitter.grow();
  const span = stack.load(stack.table.weights);
  sample.focus(span);
  const node = createLeaf(0, sample.summary());
  node.test = splitter.chooseTest();
  if (node.test === undefined) return node;
  built.set(node, discriminant);
  // The rows of all branches are taken first, since a branch's own stack ends this one.
  const branches = stack.divide(span, node.test).map((portion) => {
    const { start, end } = stack.open(portion);
    const rows = withWeights(selectRows(extended, stack.rows.slice(start, end)), stack.weights.slice(start, end));
    return { rows, outcome: portion.outcome };
  });
  const below = { ...options, levels: options.levels - 1 };
  node.children = branches.map(({ rows, outcome }) =>
    Object.assign(growLinearTree(rows, below, built, signal), { outcome }),
  );
  return node;
}

/** For each node, the highest position that it or a node below it tests. */
function highestTested(root: Node): Map<Node, number> {
  const highest = new Map<Node, number>();
  for (const node of nodesOf(root).reverse()) {
    const own = node.test?.input.attribute ?? -1;
    const below = node.children.reduce((max, child) => Math.max(max, highest.get(child) as number), own);
    highest.set(node, below);
  }
  return highest;
}

/**
 * Returns the discriminants that the tree needs, parents first, and gives their attributes positions in that order,
 * behind the `width` attributes of the data. The tree's tests are changed to match.
 */
export function numberAttributes(root: Node, built: Built, width: number): Discriminant[] {
  const highest = highestTested(root);
  const needed: Discriminant[] = [];
  let nextPosition = width;
  const pending: [Node, readonly number[]][] = [[root, []]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, above] = next;
    if (node.test === undefined) continue;
    const positions = [...above];
    const renumber = (attribute: number): number => (attribute < width ? attribute : positions[attribute - width]);
    const discriminant = built.get(node);
    // A discriminant further down takes this one's attributes as inputs, so a test of either needs it.
    if (discriminant !== undefined && (highest.get(node) as number) >= width + above.length) {
      const { encoding } = discriminant;
      needed.push({ ...discriminant, encoding: { ...encoding, attributes: encoding.attributes.map(renumber) } });
      for (const _ of builtClasses(discriminant)) positions.push(nextPosition++);
    }
    node.test = { ...node.test, input: { ...node.test.input, attribute: renumber(node.test.input.attribute) } };
    for (const child of node.children.toReversed()) pending.push([child, positions]);
  }
  return needed;
}
