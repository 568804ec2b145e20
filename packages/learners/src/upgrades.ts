// The states that earlier releases stored, and how each becomes today's. Nothing else knows the old layouts.
import { stumpTree } from "./baselines/stump-tree.ts";
import { SUBSET, THRESHOLD } from "./trees/core/test.ts";
import {
  demand,
  flatten,
  type LinkedNode,
  leafOf,
  MISSING_FIRST,
  MISSING_SECOND,
  type Tree,
} from "./trees/core/tree.ts";

/** Its nodes stand in arrays, children after their parent. Each is used once, so a damaged file cannot make a loop. */
function relink(
  start: number,
  end: number,
  nodeAt: (at: number, take: (child: number) => LinkedNode) => LinkedNode,
): Tree {
  const made = new Map<number, LinkedNode>();
  const take = (at: number): LinkedNode => {
    const node = made.get(at) as LinkedNode;
    demand(made.delete(at));
    return node;
  };
  for (let at = end - 1; at >= start; at--) made.set(at, nodeAt(at, take));
  return flatten(take(start));
}

type Arrays<Name extends string> = Readonly<Record<Name, Int32Array>>;

/** 0.1.0 kept all trees in one `ensemble`. Of a kind's bits, 1 was a threshold, 2 labels, and 4 sent gaps left. */
export function upgradeGbm(state: object): object | undefined {
  if (!("ensemble" in state)) return undefined;
  const { ensemble, ...rest } = state;
  const { roots, kinds, attributes, operands, lefts, labels } = ensemble as Arrays<
    "roots" | "kinds" | "attributes" | "operands" | "lefts" | "labels"
  >;
  const trees = Array.from(roots, (root, index) =>
    relink(root, Math.min(roots[index + 1] ?? Infinity, kinds.length), (at, take) => {
      const operand = operands[at];
      if (kinds[at] === 0) return leafOf([operand]);
      const test = {
        kind: (kinds[at] & 1 ? THRESHOLD : SUBSET) | (kinds[at] & 4 ? MISSING_FIRST : MISSING_SECOND),
        input: { attribute: attributes[at] },
        threshold: operand,
        labels: kinds[at] & 1 ? [] : [...labels.subarray(operand + 1, operand + 1 + labels[operand])],
      };
      return { ...leafOf([]), test, children: [take(lefts[at]), take(lefts[at] + 1)] };
    }),
  );
  return { ...rest, trees };
}

/** 0.1.0 kept the nodes depth first. A link was the second child, or for a leaf, whose column was -1, its model. */
export function upgradeM5(state: object): object | undefined {
  if (!("links" in state)) return undefined;
  const { columns, thresholds, links, ...rest } = state as Arrays<"columns" | "thresholds" | "links">;
  const tree = relink(0, columns.length, (at, take) => {
    if (columns[at] < 0) return leafOf([links[at]]);
    const test = { kind: THRESHOLD, input: { attribute: columns[at] }, threshold: thresholds[at], labels: [] };
    return { ...leafOf([]), test, children: [take(at + 1), take(links[at])] };
  });
  return { ...rest, tree };
}

/** 0.1.0 kept the test, and the answers of its three branches. */
export function upgradeStump(state: object): object | undefined {
  if (!("answers" in state)) return undefined;
  const { test, answers } = state as { test: Parameters<typeof stumpTree>[0]; answers: Float64Array };
  return { tree: stumpTree(test, answers) };
}
