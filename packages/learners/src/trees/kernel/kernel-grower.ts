// Random trees that the kernel grows whole.
import type { Random, StopSignal } from "@mlee/core-data";
import type { CodedTable } from "../core/coded-table.ts";
import { nLogNTable } from "../core/criterion.ts";
import { WEIGHT_SLACK } from "../core/split-search.ts";
import { midpoint, THRESHOLD } from "../core/test.ts";
import { emptyTree, type Tree } from "../core/tree.ts";
import { KernelTable, suitsKernel, wholeWeight } from "./kernel-table.ts";

export interface RandomTree {
  readonly tree: Tree;
  /** For each attribute of the data, the gain of all its tests. */
  readonly gains: Float64Array;
}

export interface GrowthRules {
  /** Inputs to draw at each node. */
  readonly wanted: number;
  readonly minLeaf: number;
  /** 0 for no limit. */
  readonly maxDepth: number;
}

// The layout of a node in assembly/grow.as.
const NODE_FIELDS = 6;
const [INPUT, WEIGHT, LOW, HIGH, FIRST_CHILD] = [0, 1, 2, 3, 4];

function tallyCountOf(nodes: Int32Array): number {
  let count = 0;
  for (let node = 0; node < nodes.length; node += NODE_FIELDS) {
    if (nodes[node + INPUT] < 0) count += nodes[node + HIGH] - nodes[node + LOW];
  }
  return count;
}

/** Renumbers the kernel's nodes level by level. */
function treeOf(nodes: Int32Array, tallies: Int32Array, { inputs }: CodedTable): Tree {
  const tree = emptyTree(nodes.length / NODE_FIELDS, tallyCountOf(nodes));
  const { kinds, attributes, operands, childStarts, weights, tallyStarts, tallyClasses, tallyAmounts } = tree;
  const sources = new Int32Array(kinds.length);
  for (let at = 0, listed = 1, entry = 0; at < kinds.length; at++) {
    const node = sources[at] * NODE_FIELDS;
    weights[at] = nodes[node + WEIGHT];
    if (nodes[node + INPUT] < 0) {
      for (let pair = nodes[node + LOW]; pair < nodes[node + HIGH]; pair++, entry++) {
        tallyClasses[entry] = tallies[2 * pair];
        tallyAmounts[entry] = tallies[2 * pair + 1];
      }
    } else {
      const { attribute, distinct } = inputs[nodes[node + INPUT]];
      kinds[at] = THRESHOLD;
      attributes[at] = attribute;
      operands[at] = midpoint(distinct[nodes[node + LOW]], distinct[nodes[node + HIGH]]);
      sources[listed++] = nodes[node + FIRST_CHILD];
      sources[listed++] = nodes[node + FIRST_CHILD] + 1;
    }
    childStarts[at + 1] = listed;
    tallyStarts[at + 1] = entry;
  }
  return tree;
}

export class KernelGrower {
  private readonly table: CodedTable;
  private readonly copy: KernelTable;

  /** undefined unless the kernel can search every input. */
  static of(table: CodedTable): KernelGrower | undefined {
    if (table.classCount === 0 || !table.inputs.every(suitsKernel)) return undefined;
    const copy = KernelTable.of(table, { nLogN: nLogNTable(table.rowCount), minGap: 0, growsTrees: true });
    return copy && new KernelGrower(table, copy);
  }

  private constructor(table: CodedTable, copy: KernelTable) {
    this.table = table;
    this.copy = copy;
  }

  /** undefined, and no random number is drawn, if the weights do not suit the kernel. */
  grow(rowWeights: Float64Array, rules: GrowthRules, random: Random, signal: StopSignal): RandomTree | undefined {
    const { table, copy } = this;
    const { kernel } = copy;
    signal.throwIfAborted();
    copy.claim();
    const size = this.sendRows(rowWeights);
    if (size === 0) return undefined;
    kernel.host = { random, signal };
    const { exports } = kernel;
    const nodeCount = exports.growTree(
      size,
      Math.min(rules.wanted, table.inputs.length),
      wholeWeight(rules.minLeaf - WEIGHT_SLACK),
      wholeWeight(2 * rules.minLeaf - WEIGHT_SLACK),
      Math.min(rules.maxDepth || size, size),
    );
    const { buffer } = exports.memory;
    const nodes = new Int32Array(buffer, exports.nodes.value, nodeCount * NODE_FIELDS);
    const inputGains = new Float64Array(buffer, exports.gains.value, table.inputs.length);
    const gains = new Float64Array(table.inputs.length + 1);
    for (const [number, input] of table.inputs.entries()) gains[input.attribute] = inputGains[number];
    return { tree: treeOf(nodes, new Int32Array(buffer, exports.tallies.value), table), gains };
  }

  /** Returns how many have a weight, or 0 if the kernel cannot take the weights. */
  private sendRows(rowWeights: Float64Array): number {
    const { rows, weights } = this.copy;
    let size = 0;
    let usedBits = 0;
    let total = 0;
    for (let row = 0; row < rowWeights.length; row++) {
      const weight = rowWeights[row] | 0;
      if (weight !== rowWeights[row]) return 0;
      rows[size] = row;
      weights[size] = weight;
      size += -weight >>> 31;
      usedBits |= weight;
      total += weight;
    }
    return this.copy.takesWeights(usedBits, total) ? size : 0;
  }
}
