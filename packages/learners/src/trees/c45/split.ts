// C4.5's choice of test: the highest gain ratio among the tests of at least average gain.
import type { Input } from "../core/coded-table.ts";
import type { RowStack } from "../core/row-stack.ts";
import { SplitSearch, WEIGHT_SLACK } from "../core/split-search.ts";
import { eachLabelTest, midpoint, midpointTest, subsetTest, type Test, thresholdTest } from "../core/test.ts";

export interface SplitOptions {
  readonly minLeaf: number;
  readonly binary: boolean;
  readonly mdl: boolean;
  readonly actualThresholds: boolean;
  readonly mergeClose?: boolean;
}

interface Candidate {
  readonly input: Input;
  /** Bits per unit of weight. */
  readonly gain: number;
  readonly ratio: number;
  /** The ranks on either side of a threshold; for a binary test of labels, both are the label. */
  readonly low: number;
  readonly high: number;
}

/** Gains and ratios that differ by less are equal, and the first wins. */
const TOLERANCE = 1e-6;
/** How far below the average a gain may be. */
const AVERAGE_SLACK = 1e-3;
/** With `mergeClose`, values that are closer count as one. The figure is Weka's. */
const MIN_GAP = 1e-5;
/** Each side of a threshold needs this share of the weight per class, but never more than `MAX_SIDE_WEIGHT`. */
const SIDE_SHARE = 0.1;
const MAX_SIDE_WEIGHT = 25;
/** An attribute with this many labels per row gains much by chance, so it is left out of the average. */
const MANY_LABELS_PER_ROW = 0.3;

export class GainRatioSplitter {
  readonly search: SplitSearch;
  private readonly options: SplitOptions;
  private readonly leftOutOfAverage: ReadonlySet<Input>;
  private readonly occurringRanks = new Map<Input, Uint8Array>();

  constructor(stack: RowStack, options: SplitOptions) {
    const { inputs, weight } = stack.table;
    this.search = new SplitSearch(stack, "entropy", options.mergeClose ? MIN_GAP : 0);
    this.options = options;
    const manyLabels = MANY_LABELS_PER_ROW * weight - WEIGHT_SLACK;
    const manyValued = inputs.filter((input) => input.nominal && input.codeCount >= manyLabels);
    this.leftOutOfAverage = new Set(manyValued.length < inputs.length ? manyValued : []);
  }

  /** Whether rows are heavy and mixed enough for a test to be looked for. */
  maySplit({ weight, loss }: { readonly weight: number; readonly loss: number }): boolean {
    return weight >= 2 * this.options.minLeaf - WEIGHT_SLACK && loss >= WEIGHT_SLACK;
  }

  /** The test for the rows that `search.sample` is focused on, or undefined if none is worth making. */
  chooseTest(): Test | undefined {
    const { sample } = this.search;
    if (!this.maySplit(sample)) return undefined;
    const candidates: Candidate[] = [];
    let gainSum = 0;
    let gainCount = 0;
    for (const input of sample.stack.table.inputs) {
      const candidate = this.candidateFor(input);
      if (candidate === undefined) continue;
      candidates.push(candidate);
      if (input.nominal && this.leftOutOfAverage.has(input)) continue;
      gainSum += candidate.gain;
      gainCount++;
    }
    if (gainCount === 0) return undefined;
    const minGain = gainSum / gainCount - AVERAGE_SLACK;
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      if (candidate.gain >= minGain && candidate.ratio > (best?.ratio ?? 0) + TOLERANCE) best = candidate;
    }
    return best && this.testOf(best);
  }

  private candidateFor(input: Input): Candidate | undefined {
    if (!input.nominal) return this.bestThreshold(input);
    this.search.cells.tabulate(input);
    return this.options.binary ? this.bestLabel(input) : this.allLabels(input);
  }

  private bestThreshold(input: Input): Candidate | undefined {
    const { search, options } = this;
    const { sample, cells, criterion } = search;
    if (input.hasMissing) cells.tabulate(input);
    const known = input.hasMissing ? cells.weight : sample.weight;
    const share = (SIDE_SHARE * known) / sample.stack.table.classCount;
    const minWeight = share <= options.minLeaf + WEIGHT_SLACK ? options.minLeaf : Math.min(share, MAX_SIDE_WEIGHT);
    const tolerance = TOLERANCE * sample.weight;
    const cut = input.hasMissing
      ? search.bestCut(input, minWeight, tolerance, search.minGap)
      : search.findCut(input, minWeight, tolerance);
    if (cut === undefined) return undefined;
    // Quinlan (1996): the test pays for the bits that say which threshold was taken.
    const gain = cut.gain - (options.mdl ? Math.log2(cut.candidates) : 0);
    if (gain < tolerance) return undefined;
    const branchTerms = criterion.term(cut.weight) + criterion.term(known - cut.weight);
    return this.rate(input, gain, branchTerms, cut.low, cut.high);
  }

  private allLabels(input: Input): Candidate | undefined {
    const { search } = this;
    const groups = search.groups();
    const gain = search.gainOfGroups(groups, this.options.minLeaf);
    if (gain === undefined) return undefined;
    let branchTerms = 0;
    for (const group of groups) branchTerms += search.criterion.term(group.weight);
    return this.rate(input, gain, branchTerms, 0, 0);
  }

  private bestLabel(input: Input): Candidate | undefined {
    const { cells, criterion } = this.search;
    let best: Candidate | undefined;
    for (const { label, weight, gainAlone } of this.search.groups()) {
      const others = cells.weight - weight;
      if (Math.min(weight, others) < this.options.minLeaf - WEIGHT_SLACK) continue;
      const candidate = this.rate(input, gainAlone, criterion.term(weight) + criterion.term(others), label, label);
      if (best === undefined || candidate.ratio > best.ratio + TOLERANCE) best = candidate;
    }
    return best;
  }

  /** For the split information, the rows that lack the value count as one more branch. */
  private rate(input: Input, gain: number, branchTerms: number, low: number, high: number): Candidate {
    const { sample, cells, criterion } = this.search;
    const missingTerm = input.hasMissing ? criterion.term(sample.weight - cells.weight) : 0;
    const splitInformation = criterion.term(sample.weight) - branchTerms - missingTerm;
    const ratio = splitInformation < TOLERANCE ? 0 : gain / splitInformation;
    return { input, gain: gain / sample.weight, ratio, low, high };
  }

  private testOf({ input, low, high }: Candidate): Test {
    if (input.nominal) return this.options.binary ? subsetTest(input, [low]) : eachLabelTest(input);
    const halfway = midpointTest(input, low, high, midpoint);
    if (!this.options.actualThresholds) return halfway;
    // The threshold is lowered to a value that occurs in the training data, at this node or another.
    let { cut } = halfway;
    while (cut > low && this.ranksThatOccur(input)[cut] === 0) cut--;
    return thresholdTest(input, input.distinct[cut], cut);
  }

  private ranksThatOccur(input: Input): Uint8Array {
    let occurs = this.occurringRanks.get(input);
    if (occurs === undefined) {
      occurs = new Uint8Array(input.codeCount);
      this.occurringRanks.set(input, occurs);
      const codes = this.search.sample.stack.table.codesOf(input);
      for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) occurs[codes[row]] = 1;
    }
    return occurs;
  }
}
