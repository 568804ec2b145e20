import {
  type Context,
  classesOf,
  codesOf,
  type Dataset,
  inputsOf,
  type OptionValues,
  option,
  rowNumbers,
  type StopSignal,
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

/** The sampled rows, and what their neighbours are found by. */
interface Search {
  readonly data: Dataset;
  readonly columns: readonly (GapColumn | undefined)[];
  readonly sample: readonly number[];
  readonly options: ReliefOptions;
  readonly signal: StopSignal;
}

/** Each sampled row with its nearest in each group. */
function* pairsOf({ data, columns, sample, options, signal }: Search, groups: readonly number[][]): Generator<Pair> {
  const { k, weightByRank, sigma } = options;
  const weights = weightsOf(data);
  const inputs = inputsOf(data).flatMap((attribute) => columns[attribute] ?? []);
  const distances = new Float64Array(weights.length);
  for (const row of sample) {
    signal.throwIfAborted();
    measureFrom(row, inputs, distances);
    for (const group of groups) {
      const nearest = nearestOf(group, row, distances, k);
      const votes = nearest.map(
        (other, rank) => weights[other] * (weightByRank ? Math.exp(-((rank / sigma) ** 2)) : 1),
      );
      const total = sumOf(votes);
      for (const [rank, neighbour] of nearest.entries()) {
        yield { row, neighbour, influence: weights[row] * (votes[rank] / total) };
      }
    }
  }
}

function gapOf(column: GapColumn | undefined, { row, neighbour }: Pair): number {
  return column === undefined ? 0 : gapBetween(column, valueAt(column, row), valueAt(column, neighbour));
}

/** ReliefF: gaps to rows of the same class count against an attribute, and those to other classes by their priors for it. */
function meritsForClasses(search: Search): Float64Array {
  const { data, columns, sample } = search;
  const weights = weightsOf(data);
  const classes = codesOf(data, targetIndex(data));
  const groups = classesOf(data).map((): number[] => []);
  const priors = new Float64Array(groups.length);
  for (const [row, weight] of weights.entries()) {
    groups[classes[row]].push(row);
    priors[classes[row]] += weight;
  }
  const total = sumOf(priors);
  const merits = new Float64Array(data.attributes.length);
  for (const pair of pairsOf(search, groups)) {
    const [own, other] = [classes[pair.row], classes[pair.neighbour]];
    const factor = pair.influence * (own === other ? -1 : priors[other] / Math.max(priors[other], total - priors[own]));
    for (let at = 0; at < merits.length; at++) merits[at] += factor * gapOf(columns[at], pair);
  }
  const sampledWeight = sumOf(sample.map((row) => weights[row]));
  return merits.map((sum) => sum / sampledWeight);
}

/** RReliefF: the mean gap between neighbours whose targets differ, less that between those whose targets agree. */
function meritsForNumbers(search: Search): Float64Array {
  const { data, columns } = search;
  const whereDiffering = new Float64Array(data.attributes.length);
  const whereAgreeing = new Float64Array(data.attributes.length);
  let differing = 0;
  let agreeing = 0;
  for (const pair of pairsOf(search, [Array.from(rowNumbers(0, data.rowCount))])) {
    const differs = pair.influence * gapOf(columns[targetIndex(data)], pair);
    const agrees = pair.influence - differs;
    differing += differs;
    agreeing += agrees;
    for (let attribute = 0; attribute < whereDiffering.length; attribute++) {
      const gap = gapOf(columns[attribute], pair);
      whereDiffering[attribute] += differs * gap;
      whereAgreeing[attribute] += agrees * gap;
    }
  }
  return whereDiffering.map((sum, attribute) => sum / (differing || 1) - whereAgreeing[attribute] / (agreeing || 1));
}

/** Kononenko's ReliefF, and for a numeric target RReliefF. */
export const relieff = defineAttributeEvaluator({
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
  merits(data, options, context): Float64Array {
    const columns = data.attributes.map((_, attribute) => gapColumnOf(data, attribute));
    const search = { data, columns, sample: sampleOf(data, options, context), options, signal: context.signal };
    return classesOf(data).length > 0 ? meritsForClasses(search) : meritsForNumbers(search);
  },
});
