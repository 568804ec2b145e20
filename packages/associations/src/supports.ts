import type { SearchOptions } from "./options.ts";

/** How a share of the rows becomes a number of rows. Weka has a way for each of Apriori, its class rules and FPGrowth. */
export type Rounding = "nearest" | "next" | "up";

export interface Lowering {
  readonly rounding: Rounding;
  /** Whether it starts from `maxSupport`, or from 1. */
  readonly fromMaxSupport: boolean;
}

export interface Support {
  readonly share: number;
  readonly count: number;
}

const TOLERANCE = 1e-9;

const ROUND: Readonly<Record<Rounding, (rows: number) => number>> = {
  nearest: Math.round,
  // What is whole but for a rounding error, on either side, goes up by one.
  next: (rows) => (Number.isInteger(rows) ? rows : Math.floor(rows * (1 + TOLERANCE)) + 1),
  up: Math.ceil,
};

function shareOf(value: number, rowCount: number): number {
  return value > 1 ? value / Math.max(1, rowCount) : value;
}

/** A bound that the user has stated is free of rounding errors: 0.07 of 100 rows is 7. */
function statedRows(bound: number, rowCount: number): number {
  return bound > 1 ? bound : Number((bound * rowCount).toPrecision(13));
}

/** The maximum support of a rule, in rows. */
export function maxCountOf({ maxSupport }: SearchOptions, rowCount: number, { rounding }: Lowering): number {
  return ROUND[rounding](statedRows(maxSupport, rowCount));
}

/**
 * The supports to try, from high to low; the last is `minSupport`. The step is subtracted again and again, which gives
 * Weka's counts: ten steps of 0.05 end just below 0.5, which for 435 rows is 217 and not 218.
 */
export function* supportsToTry(options: SearchOptions, rowCount: number, lowering: Lowering): Generator<Support> {
  const { minSupport, maxSupport, all } = options;
  const countOf = (rows: number): number => Math.max(1, ROUND[lowering.rounding](rows));
  const lowest = shareOf(minSupport, rowCount);
  const step = shareOf(options.step, rowCount);
  const start = lowering.fromMaxSupport ? Math.min(1, shareOf(maxSupport, rowCount)) : 1;
  for (let share = start - step; !all && share > lowest; share -= step) {
    yield { share, count: countOf(share * rowCount) };
  }
  yield { share: lowest, count: countOf(statedRows(minSupport, rowCount)) };
}
