// Greedy selection with replacement, bagged so that it does not fit the noise of the held-out rows (Caruana et al. 2004).
// Near a good ensemble the loss is a quadratic form of the weights. That is summed once for each block of rows, and then
// any number of selections cost next to nothing.
import type { Random } from "@mlee/core-data";
import { addScaled, sharesOf } from "@mlee/core-data/math";
import { outputOfScores, weightedSum } from "./pooling.ts";

/** The held-out rows. */
export interface Evidence {
  /** For each member, its `scoresOf` them. */
  readonly scores: readonly Float64Array[];
  readonly classCount: number;
  readonly actual: Float64Array;
  readonly weights: Float64Array;
  /** Each row's block, below `BLOCKS`. Rows that depend on each other share one. */
  readonly blocks: Int32Array;
  /** How many rows there are for each that is independent of the others; 1 if absent. */
  readonly rowsPerGroup?: number;
  /** For numbers: whether the absolute error counts, not the squared. */
  readonly isAbsolute: boolean;
}

export const BLOCKS = 40;
const BAGS = 60;
const STEPS = 20;
/** A member with less would cost more time than it is worth. */
const MIN_WEIGHT = 0.025;
/** The quadratic form of the absolute error weighs a row by 1 / its error, but not beyond this share of the mean. */
const MIN_ERROR_SHARE = 0.1;

/** For each block, the lower triangle of the form of the loss around the ensemble that has these weights. */
function formsAround(
  { scores, classCount, actual, weights, blocks, isAbsolute }: Evidence,
  around: Float64Array,
): Float64Array[] {
  const count = scores.length;
  const forms = Array.from({ length: BLOCKS }, () => new Float64Array(count * count));
  const centre = weightedSum(scores, around);
  const output = outputOfScores(centre.slice(), classCount);
  const [errors, shifts] = [new Float64Array(count), new Float64Array(count)];
  const add = (row: number, weight: number): void => {
    const form = forms[blocks[row]];
    for (let i = 0; i < count; i++) for (let j = 0; j <= i; j++) form[i * count + j] += weight * errors[i] * errors[j];
  };
  if (classCount === 0) {
    const distances = centre.map((value, row) => Math.abs(value - actual[row]));
    const floor = MIN_ERROR_SHARE * distances.reduce((sum, distance) => sum + distance / actual.length, 0) || 1;
    for (let row = 0; row < actual.length; row++) {
      for (let member = 0; member < count; member++) errors[member] = scores[member][row] - actual[row];
      add(row, isAbsolute ? weights[row] / Math.max(floor, distances[row]) : weights[row]);
    }
    return forms;
  }
  for (let row = 0, start = 0; row < actual.length; row++, start += classCount) {
    // What a member adds to all classes alike changes nothing.
    shifts.fill(0);
    for (let member = 0; member < count; member++) {
      for (let at = start; at < start + classCount; at++)
        shifts[member] += output[at] * (scores[member][at] - centre[at]);
    }
    for (let at = start; at < start + classCount; at++) {
      const wanted = +(at - start === actual[row]) / output[at] - 1;
      for (let member = 0; member < count; member++)
        errors[member] = scores[member][at] - centre[at] - shifts[member] - wanted;
      add(row, weights[row] * output[at]);
    }
  }
  return forms;
}

/** Adds, step after step, the candidate that lowers the loss of the mean most. Returns how often each was taken. */
function selectGreedily(form: Float64Array, count: number): Float64Array {
  const [taken, products] = [new Float64Array(count), new Float64Array(count)];
  const candidates = [...taken.keys()];
  const rise = (member: number): number => 2 * products[member] + form[member * count + member];
  for (let step = 0; step < STEPS; step++) {
    const best = candidates.reduce((first, other) => (rise(other) < rise(first) ? other : first));
    taken[best]++;
    for (let member = 0; member < count; member++)
      products[member] += form[Math.max(best, member) * count + Math.min(best, member)];
  }
  return taken;
}

/** Each bag has a bootstrap sample of the blocks, and all members: one that is far ahead must never be missing. */
function selectInBags(forms: readonly Float64Array[], count: number, random: Random): Float64Array {
  const total = new Float64Array(count);
  for (let bag = 0; bag < BAGS; bag++) {
    const form = new Float64Array(count * count);
    for (const own of forms) addScaled(form, -Math.log(1 - random.next()), own);
    addScaled(total, 1, selectGreedily(form, count));
  }
  const floor = Math.min(MIN_WEIGHT, 1 / count);
  return sharesOf(sharesOf(total).map((weight) => (weight < floor ? 0 : weight)));
}

/** A function that gives the members' weights, from the blocks for which `isUsed` holds. */
export function selectorFor(evidence: Evidence, random: Random): (isUsed: (block: number) => boolean) => Float64Array {
  const count = evidence.scores.length;
  let forms = formsAround(evidence, new Float64Array(count).fill(1 / count));
  const select = (isUsed: (block: number) => boolean): Float64Array =>
    selectInBags(
      forms.filter((_, block) => isUsed(block)),
      count,
      random.derive("bags"),
    );
  // That of the squared error is exact.
  if (evidence.classCount > 0 || evidence.isAbsolute)
    forms = formsAround(
      evidence,
      select(() => true),
    );
  return select;
}
