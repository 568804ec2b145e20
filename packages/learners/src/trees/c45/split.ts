// C4.5's choice of test. The search by gain ratio is in assembly/trees/choose-gain-ratio.ts.
import type { StopSignal } from "@mlee/core-data";
import type { CodedTable } from "../core/coded-table.ts";
import { growTree } from "../core/grow.ts";
import type { Node } from "../core/node.ts";
import { RowStack, WEIGHT_SLACK } from "../core/row-stack.ts";
import { Sample } from "../core/sample.ts";
import {
  type Choice,
  eachLabelTest,
  midpoint,
  midpointTest,
  subsetTest,
  type Test,
  thresholdTest,
} from "../core/test.ts";

export interface SplitOptions {
  readonly minLeaf: number;
  readonly binary: boolean;
  readonly mdl: boolean;
  readonly actualThresholds: boolean;
  readonly mergeClose?: boolean;
}

/** An attribute with this many labels per row gains much by chance, so it is left out of the average gain. */
const MANY_LABELS_PER_ROW = 0.3;

export class GainRatioSplitter {
  readonly sample: Sample;
  private readonly options: SplitOptions;
  private readonly manyLabels: number;

  constructor(table: CodedTable, options: SplitOptions, signal: StopSignal) {
    this.sample = new Sample(new RowStack(table, signal, { mergeClose: options.mergeClose }));
    this.options = options;
    const manyLabels = MANY_LABELS_PER_ROW * table.weight - WEIGHT_SLACK;
    const allHaveMany = table.inputs.every((input) => input.nominal && input.codeCount >= manyLabels);
    this.manyLabels = allHaveMany ? Infinity : manyLabels;
  }

  /** The whole, unpruned tree. */
  grow(rowWeights = this.sample.stack.table.weights): Node {
    return growTree(this.sample, rowWeights, () => this.chooseTest());
  }

  /** Whether rows are heavy and mixed enough for a test to be looked for. */
  maySplit({ weight, loss }: { readonly weight: number; readonly loss: number }): boolean {
    return weight >= 2 * this.options.minLeaf - WEIGHT_SLACK && loss >= WEIGHT_SLACK;
  }

  /** The test for the rows that the sample is focused on, or undefined if none is worth making. */
  chooseTest(): Test | undefined {
    const { sample, options } = this;
    if (!this.maySplit(sample)) return undefined;
    sample.stack.kernel.exports.chooseByGainRatio(options.minLeaf, options.binary, options.mdl, this.manyLabels);
    const choice = sample.choice();
    return choice && this.testOf(choice);
  }

  private testOf({ input, low, high }: Choice): Test {
    if (input.nominal) return this.options.binary ? subsetTest(input, [low]) : eachLabelTest(input);
    const halfway = midpointTest(input, low, high, midpoint);
    if (!this.options.actualThresholds) return halfway;
    // The threshold is lowered to a value that occurs in the training data, at this node or another.
    let { cut } = halfway;
    while (cut > low && this.sample.stack.table.occurring(input)[cut] === 0) cut--;
    return thresholdTest(input, input.distinct[cut], cut);
  }
}
