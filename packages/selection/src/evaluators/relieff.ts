import {
  type Context,
  classesOf,
  codesOf,
  type Dataset,
  inputsOf,
  type OptionValues,
  option,
  rowNumbers,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { ANY_TARGET } from "../contract.ts";
import { countOrAll, negativeAsAll, offByDefault, seedSchema } from "../shared-options.ts";
import { defineAttributeEvaluator } from "./define.ts";
import { type GapColumn, gapBetween, gapColumnOf, measureFrom, valueAt } from "./relief-gaps.ts";

const reliefOptions = {
  k: option(z.int().min(1).default(10), { flag: "-K", help: "number of neighbours in each class" }),
  samples: option(countOrAll, { flag: "-M", translate: negativeAsAll, help: "number of rows to sample" }),
  weightByRank: option(offByDefault, { switches: { "-W": true }, help: "let nearer neighbours count for more" }),
  sigma: option(z.number().gt(0).default(2), {
    flag: "-A",
    help: "with weightByRank, the neighbour of rank r, from 0, counts exp(-(r / sigma)^2)",
  }),
  seed: option(seedSchema, { flag: "-D", help: "varies the sample, together with the seed of the run" }),
};

type ReliefOptions = OptionValues<typeof reliefOptions>;

/** A sampled row and one of its neighbours. The influences of a row's neighbours in one class add up to its weight. */
interface Pair {
  readonly row: number;
  readonly neighbour: number;
  readonly influence: number;
}

/** Distances that differ by less are equal but for rounding. */
const TIE = 1e-11;

/** The `k` nearest of `group` but for `query`, nearest first. Of equally near rows the earlier wins. */
function nearestOf(group: readonly number[], query: number, distances: Float64Array, k: number): number[] {
  const nearest: number[] = [];
  let limit = Infinity;
  for (const row of group) {
    if (distances[row] >= limit || row === query) continue;
    let place = nearest.length;
    while (place > 0 && distances[row] < distances[nearest[place - 1]] - TIE) place--;
    nearest.splice(place, 0, row);
    if (nearest.length > k) nearest.pop();
    if (nearest.length === k) limit = distances[nearest[k - 1]] - TIE;
  }
  return nearest;
}

function sampleOf(data: Dataset, { samples, seed }: ReliefOptions, { random }: Context): number[] {
  const rows = Array.from(rowNumbers(0, data.rowCount));
  return samples === "all" || samples >= rows.length
    ? rows
    : random.derive("relieff", seed).shuffle(rows).slice(0, samples);
}

/** One sample of rows with their neighbours, and the sums of each attribute's gaps over them. */
class Neighbourhoods {
  readonly columns: readonly (GapColumn | undefined)[];
  readonly sampledWeight: number;
  readonly #sample: readonly number[];
  readonly #data: Dataset;
  readonly #options: ReliefOptions;
  readonly #context: Context;

  constructor(data: Dataset, options: ReliefOptions, context: Context) {
    const weights = weightsOf(data);
    this.columns = data.attributes.map((_, attribute) => gapColumnOf(data, attribute));
    this.#sample = sampleOf(data, options, context);
    this.sampledWeight = this.#sample.reduce((sum, row) => sum + weights[row], 0);
    this.#data = data;
    this.#options = options;
    this.#context = context;
  }

  /** Each sampled row with its nearest in each group. */
  *pairs(groups: readonly (readonly number[])[]): Generator<Pair> {
    const { k, weightByRank, sigma } = this.#options;
    const weights = weightsOf(this.#data);
    const inputs = inputsOf(this.#data).flatMap((attribute) => this.columns[attribute] ?? []);
    const distances = new Float64Array(weights.length);
    for (const row of this.#sample) {
      this.#context.signal.throwIfAborted();
      measureFrom(row, inputs, distances);
      for (const group of groups) {
        const nearest = nearestOf(group, row, distances, k);
        const votes = nearest.map(
          (other, rank) => weights[other] * (weightByRank ? Math.exp(-((rank / sigma) ** 2)) : 1),
        );
        const total = votes.reduce((sum, vote) => sum + vote, 0);
        for (const [rank, neighbour] of nearest.entries()) {
          yield { row, neighbour, influence: weights[row] * (votes[rank] / total) };
        }
      }
    }
  }

  gap(attribute: number, { row, neighbour }: Pair): number {
    const column = this.columns[attribute];
    return column === undefined ? 0 : gapBetween(column, valueAt(column, row), valueAt(column, neighbour));
  }
}

/** ReliefF: gaps to rows of the same class count against an attribute, and those to other classes by their priors for it. */
function meritsForClasses(data: Dataset, near: Neighbourhoods): Float64Array {
  const classes = codesOf(data, targetIndex(data));
  const groups = classesOf(data).map((): number[] => []);
  const priors = new Float64Array(groups.length);
  for (const [row, weight] of weightsOf(data).entries()) {
    groups[classes[row]].push(row);
    priors[classes[row]] += weight;
  }
  const total = sumOf(priors);
  const merits = new Float64Array(data.attributes.length);
  for (const pair of near.pairs(groups)) {
    const [own, other] = [classes[pair.row], classes[pair.neighbour]];
    const factor = pair.influence * (own === other ? -1 : priors[other] / Math.max(priors[other], total - priors[own]));
    for (let attribute = 0; attribute < merits.length; attribute++)
      merits[attribute] += factor * near.gap(attribute, pair);
  }
  return merits.map((sum) => sum / near.sampledWeight);
}

/** RReliefF: the mean gap between neighbours whose targets differ, less that between those whose targets agree. */
function meritsForNumbers(data: Dataset, near: Neighbourhoods): Float64Array {
  const whereDiffering = new Float64Array(data.attributes.length);
  const whereAgreeing = new Float64Array(data.attributes.length);
  let differing = 0;
  let agreeing = 0;
  for (const pair of near.pairs([Array.from(rowNumbers(0, data.rowCount))])) {
    const differs = pair.influence * near.gap(targetIndex(data), pair);
    const agrees = pair.influence - differs;
    differing += differs;
    agreeing += agrees;
    for (let attribute = 0; attribute < whereDiffering.length; attribute++) {
      const gap = near.gap(attribute, pair);
      whereDiffering[attribute] += differs * gap;
      whereAgreeing[attribute] += agrees * gap;
    }
  }
  return whereDiffering.map((sum, attribute) => sum / (differing || 1) - whereAgreeing[attribute] / (agreeing || 1));
}

/** Kononenko's ReliefF, and for a numeric target RReliefF. */
export const relieff = defineAttributeEvaluator(
  {
    name: "relieff",
    aliases: ["weka.attributeSelection.ReliefFAttributeEval"],
    summary: "How well an attribute tells near rows with different targets apart; sees interactions",
    citation:
      "Robnik-Sikonja and Kononenko (2003). Theoretical and empirical analysis of ReliefF and RReliefF. " +
      "Machine Learning 53, 23-69.",
    differences: [
      "A sample (-M) is drawn without replacement, by mlee's own random numbers.",
      "Of equally near rows the earliest are the neighbours; Weka may take others.",
    ],
    options: reliefOptions,
    capabilities: ANY_TARGET,
  },
  (data, options, context) => {
    const near = new Neighbourhoods(data, options, context);
    return classesOf(data).length > 0 ? meritsForClasses(data, near) : meritsForNumbers(data, near);
  },
);
