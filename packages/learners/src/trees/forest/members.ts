// The trees of a forest, each from its own sample and its own random numbers.
import { type Context, type Dataset, type Random, weightsOf } from "@mlee/core-data";
import { lastAtMost } from "../core/test.ts";
import { type RandomTree, type RandomTreeOptions, randomGrower } from "./random-grower.ts";

/** Plain data, so that another thread could have made it. */
export interface Member extends RandomTree {
  /** A bit per training row, from the lowest of each byte: whether it was drawn. */
  readonly bag: Uint8Array;
}

interface MemberOptions extends RandomTreeOptions {
  readonly bagPercent: number;
}

/** Draws rows with chances in proportion to their weights. */
function rowDrawer(weights: Float64Array): (random: Random) => number {
  if (weights.every((weight) => weight === weights[0])) return (random) => random.int(weights.length);
  const starts = new Float64Array(weights.length + 1);
  for (let row = 0; row < weights.length; row++) starts[row + 1] = starts[row] + weights[row];
  return (random) => lastAtMost(starts, random.next() * starts[weights.length], 0, weights.length - 1);
}

/** A function that grows member `index`. The members may be grown in any order, or each on another thread. */
export function memberGrower(train: Dataset, options: MemberOptions, context: Context): (index: number) => Member {
  const grow = randomGrower(train, options, context.signal);
  const drawRow = rowDrawer(weightsOf(train));
  const bagSize = Math.max(1, Math.floor((train.rowCount * options.bagPercent) / 100));
  const timesDrawn = new Float64Array(train.rowCount);
  return (index) => {
    const random = context.random.derive("tree", index).derive(options.seed);
    const bag = new Uint8Array(Math.ceil(train.rowCount / 8));
    timesDrawn.fill(0);
    for (let draw = 0; draw < bagSize; draw++) {
      const row = drawRow(random);
      timesDrawn[row]++;
      bag[row >> 3] |= 1 << (row & 7);
    }
    return { ...grow(timesDrawn, random), bag };
  };
}
