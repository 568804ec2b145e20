import { SUBSET, safeMidpoint, THRESHOLD } from "../trees/core/test.ts";
import { flatten, type LinkedNode, MISSING_FIRST, MISSING_SECOND, type Tree } from "../trees/core/tree.ts";
import type { Feature } from "./bins.ts";
import { MISSING_BIN, NODE, RARE_BIN } from "./kernel.ts";

const NONE: never[] = [];

/**
 * The tree whose root lies at this address of the kernel's memory. `leafValue` gets the address of each leaf.
 * Adds the gain of each test to its attribute's.
 */
export function readTree(
  memory: DataView,
  root: number,
  features: readonly Feature[],
  gains: Float64Array,
  leafValue: (leaf: number) => number,
): Tree {
  const goesLeft = (node: number, bin: number): boolean => (memory.getUint8(node + (bin >> 3)) >> (bin & 7)) % 2 === 1;
  const read = (node: number): LinkedNode => {
    const left = memory.getInt32(node + NODE.left, true);
    if (left === 0) {
      const weight = memory.getInt32(node + NODE.rowCount, true);
      const tally = [0, weight * leafValue(node)];
      return { outcome: 0, weight, tally, test: undefined, children: NONE };
    }
    const input = features[memory.getInt32(memory.getUint32(node + NODE.feature, true), true)];
    gains[input.attribute] += memory.getFloat64(node + NODE.gain, true);
    const { bounds } = input;
    const lastBin = memory.getInt32(node + NODE.lastBin, true);
    const test = {
      kind: (bounds ? THRESHOLD : SUBSET) | (goesLeft(node, MISSING_BIN) ? MISSING_FIRST : MISSING_SECOND),
      input,
      threshold: bounds ? safeMidpoint(bounds[2 * lastBin], bounds[2 * lastBin + 1]) : NaN,
      labels: bounds ? NONE : input.labels.filter((_, at) => goesLeft(node, RARE_BIN + 1 + at)).sort((a, b) => a - b),
    };
    const children = [read(root + NODE.bytes * left), read(root + NODE.bytes * (left + 1))];
    return { outcome: 0, weight: children[0].weight + children[1].weight, tally: NONE, test, children };
  };
  return flatten(read(root));
}
