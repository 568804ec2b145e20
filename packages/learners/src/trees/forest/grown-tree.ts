// Reads the nodes of assembly/trees/random-tree.ts. They lie depth first, so those of one level are in their order.
import type { TreeKernel } from "../core/kernel.ts";
import type { RowStack } from "../core/row-stack.ts";
import { EACH_LABEL, safeMidpoint, THRESHOLD } from "../core/test.ts";
import { emptyTree, type Tree } from "../core/tree.ts";

/** The fields of a node, in i32 from its start; its weight comes first. */
const INPUT = 2;
const LOW = 3;
const HIGH = 4;
const DEPTH = 5;
const TALLY_COUNT = 6;
const THRESHOLD_AT = 8;
const NODE_WORDS = 10;
/** A tally is an f64 and then a class. */
const TALLY_WORDS = 4;

/** The records of one of the kernel's lists. */
function recordsOf({ buffer, exports }: TreeKernel, list: "nodes" | "tallies" | "labels", words: number): Int32Array {
  const [first, length] = new Uint32Array(buffer, exports[list].value >>> 0, 2);
  return new Int32Array(buffer, first, length * words);
}

function asFloats({ buffer, byteOffset, length }: Int32Array): Float64Array {
  return new Float64Array(buffer, byteOffset, length / 2);
}

/** For each level, and one more: where its nodes start, and where their tallies do. */
function levelStarts(nodes: Int32Array): [number[], number[]] {
  const [starts, tallyStarts] = [
    [0, 0],
    [0, 0],
  ];
  for (let node = 0; node < nodes.length; node += NODE_WORDS) {
    const next = nodes[node + DEPTH] + 1;
    if (next === starts.length) [starts[next], tallyStarts[next]] = [0, 0];
    starts[next]++;
    tallyStarts[next] += nodes[node + TALLY_COUNT];
  }
  for (let level = 1; level < starts.length; level++) {
    starts[level] += starts[level - 1];
    tallyStarts[level] += tallyStarts[level - 1];
  }
  return [starts, tallyStarts];
}

export function readGrownTree({ kernel, table: { inputs } }: RowStack, hasRandomCuts: boolean): Tree {
  const [nodes, tallies] = [recordsOf(kernel, "nodes", NODE_WORDS), recordsOf(kernel, "tallies", TALLY_WORDS)];
  const [nodeFloats, amounts] = [asFloats(nodes), asFloats(tallies)];
  const [nextNode, nextEntry] = levelStarts(nodes);
  const [nodeCount, tallySize] = [nodes.length / NODE_WORDS, tallies.length / TALLY_WORDS];
  const tree = { ...emptyTree(nodeCount, tallySize), labels: recordsOf(kernel, "labels", 1).slice() };
  const { kinds, attributes, operands, childStarts, weights, tallyStarts, tallyClasses, tallyAmounts } = tree;
  childStarts[nodeCount] = nodeCount;
  tallyStarts[nodeCount] = tallySize;
  for (let node = 0, tally = 0; node < nodes.length; node += NODE_WORDS) {
    const depth = nodes[node + DEPTH];
    const at = nextNode[depth]++;
    weights[at] = nodeFloats[node >> 1];
    childStarts[at] = nextNode[depth + 1];
    tallyStarts[at] = nextEntry[depth];
    for (let left = nodes[node + TALLY_COUNT]; left > 0; left--, tally += TALLY_WORDS) {
      tallyAmounts[nextEntry[depth]] = amounts[tally >> 1];
      tallyClasses[nextEntry[depth]++] = tallies[tally + 2];
    }
    if (nodes[node + INPUT] < 0) continue;
    const { attribute, nominal, distinct } = inputs[nodes[node + INPUT]];
    const high = nodes[node + HIGH];
    attributes[at] = attribute;
    kinds[at] = nominal ? EACH_LABEL : THRESHOLD;
    if (hasRandomCuts && !nominal) operands[at] = nodeFloats[(node + THRESHOLD_AT) >> 1];
    else operands[at] = nominal ? high : safeMidpoint(distinct[nodes[node + LOW] - 1], distinct[high - 1]);
  }
  return tree;
}
