import { type Context, codesOf, type Dataset, MleeError, shuffleRows, targetIndex, weightsOf } from "@mlee/core-data";
import { largestOf, sumOf } from "@mlee/core-data/math";
import { rowBlocksOf } from "../trees/core/row-blocks.ts";
import { LeafBayes } from "./leaf-bayes.ts";
import type { HoeffdingOptions } from "./options.ts";
import { provenSplit, type Split } from "./split.ts";
import { addRow, type Layout, layoutOf } from "./statistics.ts";
import {
  createLeaf,
  type Evidence,
  type HoeffdingNode,
  type HoeffdingState,
  type Leaf,
  leafPosition,
  wrongWeight,
} from "./tree.ts";

const MEGABYTE = 2 ** 20;
/** About what an object with a typed array takes, besides the array's numbers. */
const OVERHEAD_BYTES = 256;
/** The share of the memory that is for nodes; the rest is for the statistics of active leaves. */
const NODE_SHARE = 0.25;
/** A review leaves some room, so that the next split does not call for another. */
const FILL_AFTER_REVIEW = 0.9;
const ROWS_BETWEEN_REVIEWS = 10_000;
const ROWS_BETWEEN_ABORT_CHECKS = 64;
/** A branch that no row has taken predicts as its parent did, until its first row outweighs that. */
const EMPTY_BRANCH_WEIGHT = 1e-6;

/** One batch's changes to a tree. A leaf is copied when the first row reaches it, so the old state stays as it was. */
class Growth {
  private readonly nodes: HoeffdingNode[];
  private activeLeaves: number;
  private rowCount: number;
  private readonly copies = new Set<Leaf>();
  private readonly layout: Layout;
  private readonly options: HoeffdingOptions;
  private readonly bayes: LeafBayes;
  private readonly maxNodes: number;
  private readonly maxActive: number;

  constructor(state: HoeffdingState, layout: Layout, options: HoeffdingOptions) {
    this.nodes = state.nodes.slice();
    this.activeLeaves = state.activeLeaves;
    this.rowCount = state.rowCount;
    this.layout = layout;
    this.options = options;
    this.bayes = new LeafBayes(layout);
    const bytes = options.maxMegabytes * MEGABYTE;
    const leafBytes = (8 * layout.length + layout.classCount + 2 * OVERHEAD_BYTES) / (1 - NODE_SHARE);
    this.maxNodes = (NODE_SHARE * bytes) / (8 * layout.classCount + OVERHEAD_BYTES);
    this.maxActive = Math.floor(bytes / leafBytes);
    if (this.maxActive > 0) return;
    const problem = `needs maxMegabytes=${Math.ceil(leafBytes / MEGABYTE)} for one leaf, but has ${options.maxMegabytes}`;
    throw new MleeError("unsupported", `hoeffding ${problem}; raise it, or leave out attributes with --ignore`);
  }

  state(): HoeffdingState {
    return { nodes: this.nodes, activeLeaves: this.activeLeaves, rowCount: this.rowCount };
  }

  learn(values: Float64Array, offset: number, target: number, weight: number): void {
    const position = leafPosition(this.nodes, values, offset);
    const leaf = this.writableLeaf(position);
    const { classWeights, evidence } = leaf;
    if (evidence !== undefined) {
      if (this.options.leafModel === "adaptive") {
        const byBayes = largestOf(this.bayes.scores(classWeights, evidence, values, offset));
        evidence.bayesLead += weight * (Number(byBayes === target) - Number(largestOf(classWeights) === target));
      }
      addRow(evidence.statistics, this.layout, values, offset, target, weight);
      evidence.seen[target] = 1;
      evidence.weight += weight;
    }
    classWeights[target] += weight;
    if (evidence !== undefined && evidence.weight - evidence.triedAt >= this.options.gracePeriod) {
      this.trySplit(position, leaf, evidence);
    }
    this.rowCount++;
    if (this.activeLeaves > this.maxActive || this.rowCount % ROWS_BETWEEN_REVIEWS === 0) this.reviewLeaves();
  }

  /** If it is active, it has evidence. */
  private writableLeaf(position: number): Leaf {
    const leaf = this.nodes[position] as Leaf;
    if (this.copies.has(leaf)) return leaf;
    const copy = createLeaf(leaf.classWeights.slice(), leaf.active);
    if (leaf.active) {
      const statistics = leaf.evidence?.statistics.slice() ?? new Float64Array(this.layout.length);
      const seen = leaf.evidence?.seen.slice() ?? new Uint8Array(this.layout.classCount);
      const { weight = 0, triedAt = 0, bayesLead = 0 } = leaf.evidence ?? {};
      copy.evidence = { statistics, seen, weight, triedAt, bayesLead };
    }
    this.replace(position, copy);
    this.copies.add(copy);
    return copy;
  }

  private replace(position: number, node: HoeffdingNode): void {
    this.copies.delete(this.nodes[position] as Leaf);
    this.nodes[position] = node;
  }

  private trySplit(position: number, leaf: Leaf, evidence: Evidence): void {
    evidence.triedAt = evidence.weight;
    if (wrongWeight(leaf) === 0 || this.nodes.length + 2 > this.maxNodes) return;
    const split = provenSplit(evidence, this.layout, this.options);
    if (split !== undefined && this.nodes.length + split.branches.length <= this.maxNodes)
      this.divide(position, leaf, split);
  }

  private divide(position: number, { classWeights }: Leaf, { attribute, threshold, branches }: Split): void {
    const weights = branches.map(sumOf);
    this.replace(position, { kind: "fork", attribute, threshold, first: this.nodes.length, usual: largestOf(weights) });
    const share = EMPTY_BRANCH_WEIGHT / sumOf(classWeights);
    for (const [at, branch] of branches.entries()) {
      this.nodes.push(createLeaf(weights[at] > 0 ? branch.slice() : classWeights.map((weight) => weight * share)));
    }
    this.activeLeaves += branches.length - 1;
  }

  /** Where memory is short, only the leaves that get the most weight wrong stay active, or become so again. */
  private reviewLeaves(): void {
    const leaves = this.nodes.flatMap((node, position) =>
      node.kind === "leaf" ? { leaf: node, position, promise: wrongWeight(node) } : [],
    );
    if (leaves.length <= this.maxActive) return;
    leaves.sort((a, b) => b.promise - a.promise);
    this.activeLeaves = Math.ceil(FILL_AFTER_REVIEW * this.maxActive);
    for (const [rank, { leaf, position }] of leaves.entries()) {
      const active = rank < this.activeLeaves;
      if (leaf.active !== active) this.replace(position, createLeaf(leaf.classWeights, active));
    }
  }
}

/** The tree after the rows, taken one by one. undefined stands for the tree of no rows. */
export function learnBatch(
  known: HoeffdingState | undefined,
  rows: Dataset,
  options: HoeffdingOptions,
  { random, signal }: Context,
): HoeffdingState {
  const batch = options.shuffle ? shuffleRows(rows, { random }) : rows;
  const layout = layoutOf(batch);
  const start = known ?? { nodes: [createLeaf(new Float64Array(layout.classCount))], activeLeaves: 1, rowCount: 0 };
  const growth = new Growth(start, layout, options);
  const targets = codesOf(batch, targetIndex(batch));
  const weights = weightsOf(batch);
  for (const { values, width, first, count } of rowBlocksOf(batch)) {
    for (let row = 0; row < count; row++) {
      if (row % ROWS_BETWEEN_ABORT_CHECKS === 0) signal.throwIfAborted();
      growth.learn(values, row * width, targets[first + row], weights[first + row]);
    }
  }
  return growth.state();
}
