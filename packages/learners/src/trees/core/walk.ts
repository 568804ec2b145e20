// Trees in the memory of the kernel that walks them; assembly/walk.ts has the layout.
import { defineKernel, type Kernel } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../../kernels/walk.generated.ts";
import { EACH_LABEL, LEAF, THRESHOLD } from "./test.ts";
import { demand, labelsAt, TEST_BITS, type Tree } from "./tree.ts";

export type WalkKernel = Kernel<{
  descend(job: number, node: number, row: number): number;
  vote(task: number, job: number): void;
}>;

export interface PackedTrees {
  /** Addresses. */
  readonly nodes: number;
  readonly weights: number;
  readonly roots: number;
  readonly nodeCount: number;
  /** Those that are tested: the kernel's columns, after those that it works in. */
  readonly attributes: readonly number[];
  readonly prior: number;
  /** They are in the memory while it has this owner. */
  readonly owner: unknown;
}

export const NODE_BYTES = 16;
export const WORK_COLUMNS = 3;
/** Beyond this, a new model takes the place of all that are in the memory. */
const MAX_KEPT_BYTES = 2 ** 24;
/** Likewise for a model that was displaced and has come back: it is one of several that are used in turn. */
const MAX_RETURNED_BYTES = 2 ** 30;

export const walkKernel: (user: string) => WalkKernel = defineKernel(KERNEL_BASE64);
/** So that predicting one row does not copy a whole forest. */
const packed = new WeakMap<object, PackedTrees>();

/** The kernel trusts what it gets, so a tree from a damaged file is refused here. */
function pack(
  kernel: WalkKernel,
  trees: readonly Tree[],
  width: number,
  classCount: number,
  prior: number,
): PackedTrees {
  const nodeCount = trees.reduce((count, tree) => count + tree.kinds.length, 0);
  const words = kernel.array(Uint32Array, 4 * nodeCount);
  const floats = new Float64Array(words.buffer, words.byteOffset, 2 * nodeCount);
  const allWeights = kernel.array(Float64Array, nodeCount);
  const roots = kernel.array(Uint32Array, trees.length);
  const columns = new Int32Array(width);
  const tested: number[] = [];

  function packTree(tree: Tree, base: number): number {
    const { kinds, attributes, operands, childStarts, weights, tallyStarts, tallyClasses, tallyAmounts } = tree;
    const lists = kernel.array(Float64Array, tree.labels.length + 2 * (kinds.length + tallyAmounts.length));
    const root = words.byteOffset + base * NODE_BYTES;
    let used = 0;
    demand(kinds.length > 0 && childStarts[kinds.length] === kinds.length);
    allWeights.set(weights, base);
    for (let node = 0, at = 4 * base; node < kinds.length; node++, at += 4) {
      const test = kinds[node] & TEST_BITS;
      let branches = test === LEAF ? 0 : 2;
      if (test === THRESHOLD) floats[at >>> 1] = operands[node];
      else if (test !== LEAF) {
        const labels = labelsAt(tree, node);
        if (test === EACH_LABEL) branches = labels.length;
        words[at] = lists.byteOffset + 8 * used;
        lists[used] = labels.length;
        lists.set(labels, used + 1);
        used += labels.length + 1;
      }
      demand(childStarts[node + 1] - childStarts[node] === branches);
      if (test !== LEAF) {
        demand(childStarts[node] > node && branches > (kinds[node] === test ? 0 : 1) && kinds[node] < NODE_BYTES);
        demand(attributes[node] >= 0 && attributes[node] < width);
        columns[attributes[node]] ||= WORK_COLUMNS + tested.push(attributes[node]) - 1;
        words[at + 2] = columns[attributes[node]];
        words[at + 3] = root + childStarts[node] * NODE_BYTES + kinds[node];
        if (test !== EACH_LABEL) continue;
      }
      const start = tallyStarts[node];
      const count = tallyStarts[node + 1] - start;
      const weight = weights[node] + prior * classCount;
      const isSingle = test === LEAF && count === 1 && prior === 0;
      if (test === LEAF) words[at + 3] = isSingle ? 0 : NODE_BYTES;
      if (!isSingle) {
        demand(count >= 0);
        words[at + 1] = lists.byteOffset + 8 * used;
        lists[used++] = count;
        lists[used++] = prior > 0 ? prior / weight : 0;
      }
      for (let entry = start; entry < start + count; entry++) {
        demand(tallyClasses[entry] >= 0 && tallyClasses[entry] < classCount);
        if (isSingle) {
          words[at + 2] = tallyClasses[entry];
          floats[at >>> 1] = tallyAmounts[entry] / weight;
        } else {
          lists[used++] = tallyClasses[entry];
          lists[used++] = tallyAmounts[entry] / weight;
        }
      }
    }
    demand(used <= lists.length);
    kernel.top = lists.byteOffset;
    kernel.reserve(8 * used);
    return root;
  }

  for (let index = 0, base = 0; index < trees.length; base += trees[index++].kinds.length) {
    roots[index] = packTree(trees[index], base);
  }
  const addresses = { nodes: words.byteOffset, weights: allWeights.byteOffset, roots: roots.byteOffset };
  return { ...addresses, nodeCount, attributes: tested, prior, owner: kernel.owner };
}

/** Packs the trees unless they still are in the memory. `width` is the number of attributes that rows have. */
export function loadTrees(
  kernel: WalkKernel,
  trees: readonly Tree[],
  width: number,
  classCount: number,
  prior: number,
): PackedTrees {
  const key = trees.length === 1 ? trees[0] : trees;
  const known = packed.get(key);
  if (known !== undefined && known.owner === kernel.owner && known.prior === prior) return known;
  if (kernel.top > (known ? MAX_RETURNED_BYTES : MAX_KEPT_BYTES)) kernel.clear({});
  const fresh = pack(kernel, trees, width, classCount, prior);
  packed.set(key, fresh);
  return fresh;
}
