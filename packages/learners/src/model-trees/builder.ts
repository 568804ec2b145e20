// M5': grows a tree, fits a linear model at each node, and prunes (Quinlan 1992; Wang and Witten 1997).
import { createDataset, type Dataset, gatherNumbers, type StopSignal } from "@mlee/core-data";
import { applyLinear, type LinearFunction, momentsOf } from "../numeric/least-squares.ts";
import { requireDenseRoom, requireNarrow } from "../numeric/limits.ts";
import { encodeOrdered, fitOrderedEncoding, type OrderedEncoding, orderedWidth } from "../numeric/ordered-encoding.ts";
import { fitRegression } from "../numeric/regression.ts";
import { relativeWeights } from "../numeric/relative-weights.ts";
import { summarise } from "../numeric/summary.ts";
import { finiteTargets } from "../numeric/targets.ts";
import { Cells } from "../trees/core/cells.ts";
import { CodedTable } from "../trees/core/coded-table.ts";
import { growTree } from "../trees/core/grow.ts";
import { passDown } from "../trees/core/holdout.ts";
import { type Node, nodesOf } from "../trees/core/node.ts";
import { RowStack, type Span } from "../trees/core/row-stack.ts";
import { Sample } from "../trees/core/sample.ts";
import { deviationTest } from "./deviation-split.ts";
import type { ModelTreeOptions } from "./options.ts";

export interface ModelNode {
  /** The training rows that reach it. Valid until the next tree is built. */
  readonly rows: Int32Array;
  readonly weight: number;
  /** Of the encoded columns. */
  readonly equation: LinearFunction;
  /** The equation's root mean squared error on those rows, as a share of the deviation of all targets. */
  readonly error: number;
  /** undefined for a leaf. */
  readonly fork: Fork | undefined;
}

export interface Fork {
  readonly column: number;
  readonly threshold: number;
  /** For values up to the threshold, and above it. */
  readonly children: readonly ModelNode[];
}

/** A subtree once it is pruned. */
interface Pruned {
  readonly node: ModelNode;
  /** The columns that it tested before pruning, ascending. */
  readonly tested: readonly number[];
  /** The weighted sum of its leaves' squared errors. */
  readonly squares: number;
  /** Its thresholds, coefficients and intercepts. */
  readonly parameters: number;
}

/** A node whose targets deviate by less than this share of the root's deviation is not split. */
const MIN_DEVIATION = 0.05;
/** Simplifies a model by dropping terms while its estimated error falls. */
const SIMPLIFICATION = { ridge: 1e-8, selection: "m5", dropCollinear: true } as const;
/** Quinlan has 1. Parameters that were chosen by a search fit more noise than fixed ones, so they count double. */
const PARAMETER_PRICE = 2;
/** A relative error below this is the ridge and rounding. */
const EXACT_FIT = 1e-6;
/** The optimism of a model with as many parameters as rows. */
const SATURATED_OPTIMISM = 10;

/** The error on the training rows, raised by as much as it is likely to understate that on unseen ones. */
function expectedError({ node, squares, parameters }: Pruned): number {
  const rowCount = node.rows.length;
  const optimism =
    rowCount > parameters ? (rowCount + PARAMETER_PRICE * parameters) / (rowCount - parameters) : SATURATED_OPTIMISM;
  return optimism * Math.sqrt(squares / node.weight);
}

function constantFunction(intercept: number): LinearFunction {
  return { columns: new Int32Array(0), coefficients: new Float64Array(0), intercept };
}

export class ModelTreeBuilder {
  readonly encoding: OrderedEncoding;
  /** A weight per training row, with a mean of 1. */
  readonly weights: Float64Array;
  private readonly columns: readonly Float64Array[];
  private readonly targets: Float64Array;
  private readonly deviation: number;
  private readonly sample: Sample;
  private readonly cells: Cells;
  private readonly options: ModelTreeOptions;
  private readonly signal: StopSignal;

  constructor(owner: string, train: Dataset, options: ModelTreeOptions, signal: StopSignal) {
    const width = orderedWidth(train);
    requireNarrow(owner, width);
    // The columns, their ranks, and the copy from which the root's model is fitted.
    requireDenseRoom(owner, train.rowCount, 3 * width);
    this.targets = finiteTargets(owner, train);
    this.weights = relativeWeights(train);
    this.deviation = summarise(this.targets, this.weights).deviation;
    this.encoding = fitOrderedEncoding(train);
    this.columns = encodeOrdered(this.encoding, train);
    const all = [...this.columns, this.targets];
    const encoded = createDataset({
      attributes: all.map((_, column) => ({ name: `column ${column}`, type: "numeric" })),
      columns: all.map((values) => ({ kind: "numbers", values })),
      target: this.columns.length,
    });
    this.sample = new Sample(new RowStack(new CodedTable(encoded), signal));
    this.cells = new Cells(this.sample);
    this.options = options;
    this.signal = signal;
  }

  /** The tree for the rows whose weight here is above 0. */
  build(rowWeights: Float64Array): ModelNode {
    const root = this.grow(rowWeights);
    // No value is missing, so rows are parted in place, and every node's span stays valid to the end.
    const spans = new Map<Node, Span>();
    passDown(this.sample.stack, root, rowWeights, (node, span) => spans.set(node, span));
    const done = new Map<Node, Pruned>();
    for (const node of nodesOf(root).reverse()) {
      const children = node.children.map((child) => done.get(child) as Pruned);
      done.set(node, this.prune(node, spans.get(node) as Span, children));
    }
    return (done.get(root) as Pruned).node;
  }

  private grow(rowWeights: Float64Array): Node {
    const { sample } = this;
    let minVariance = 0;
    return growTree(sample, rowWeights, (depth) => {
      const variance = sample.loss / sample.weight;
      if (depth === 0) minVariance = MIN_DEVIATION ** 2 * variance;
      return sample.size < this.options.minSplit || variance < minVariance ? undefined : deviationTest(this.cells);
    });
  }

  /** A node's model may use only the columns that are tested at it or below it. */
  private prune(grown: Node, { start, end }: Span, children: readonly Pruned[]): Pruned {
    const { test, weight } = grown;
    const rows = this.sample.stack.rows.subarray(start, end);
    const below = children.flatMap((child) => child.tested);
    const tested = test === undefined ? [] : [...new Set([test.input.attribute, ...below])].sort((a, b) => a - b);
    const { equation, squares } = this.fitModel(grown, rows, this.options.leafModel === "linear" ? tested : []);
    const error = this.deviation > 0 ? Math.sqrt(squares / weight) / this.deviation : 0;
    const node = { rows, weight, equation, error, fork: undefined };
    const leaf = { node, tested, squares, parameters: equation.columns.length + 1 };
    if (test === undefined) return leaf;
    const [low, high] = children;
    const subtree = {
      node: {
        ...node,
        fork: { column: test.input.attribute, threshold: test.threshold, children: [low.node, high.node] },
      },
      tested,
      squares: low.squares + high.squares,
      parameters: low.parameters + high.parameters + 1,
    };
    const suffices = error < EXACT_FIT || expectedError(leaf) <= expectedError(subtree);
    return this.options.prune && suffices ? leaf : subtree;
  }

  /** With its weighted sum of squared errors. */
  private fitModel(
    node: Node,
    rows: Int32Array,
    allowed: readonly number[],
  ): { equation: LinearFunction; squares: number } {
    if (allowed.length === 0) return { equation: constantFunction(node.tally[1] / node.weight), squares: node.loss };
    const columns = allowed.map((column) => gatherNumbers(this.columns[column], rows));
    const targets = gatherNumbers(this.targets, rows);
    const weights = gatherNumbers(this.weights, rows);
    const local = fitRegression(momentsOf(columns, targets, weights, this.signal), SIMPLIFICATION, this.signal);
    const fitted = applyLinear(local, columns, rows.length);
    let squares = 0;
    for (let at = 0; at < rows.length; at++) squares += weights[at] * (targets[at] - fitted[at]) ** 2;
    return { equation: { ...local, columns: local.columns.map((position) => allowed[position]) }, squares };
  }
}
