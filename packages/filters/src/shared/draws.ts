// What the filters that draw random numbers share.
import { type Context, option, type Random } from "@mlee/core-data";
import { SEED } from "./options.ts";

export const SEED_OPTION = option(SEED, {
  flag: "-S",
  help: "varies the random choices, together with the seed of the run",
});

export const OWN_DRAWS = "Draws come from mlee's random numbers, so they differ from Weka's as two of Weka's seeds do.";

export function randomFor({ random }: Context, seed: number | undefined): Random {
  return seed === undefined ? random : random.derive("seed", seed);
}

/** `count` of the rows, drawn without replacement, and the others; both ascending. */
export function drawDistinct(
  rows: ArrayLike<number>,
  count: number,
  random: Random,
): { drawn: Int32Array; others: Int32Array } {
  const order = random.shuffle(Int32Array.from(rows));
  return { drawn: order.slice(0, count).sort(), others: order.slice(count).sort() };
}
