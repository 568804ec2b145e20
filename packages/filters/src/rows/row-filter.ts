// What the filters that change rows have in common.
import {
  type Context,
  classesOf,
  codesOf,
  type Dataset,
  type Declaration,
  defineFilter,
  type FilterDefinition,
  type OptionSet,
  type OptionValues,
  option,
  type Random,
  targetIndex,
} from "@mlee/core-data";
import { z } from "zod";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { SEED, switchOption } from "../shared/options.ts";

export const UNSUPERVISED_ROWS = "weka.filters.unsupervised.instance";
export const SUPERVISED_ROWS = "weka.filters.supervised.instance";

export const COUNT = z.int().min(0);
export const POSITIVE_COUNT = z.int().min(1);
export const AMOUNT = z.number().min(0);
/** 0 stands for no limit, or for none. */
export const OPTIONAL_COUNT = COUNT.default(0);
export const FULL_PERCENTAGE = AMOUNT.default(100);

export const SEED_OPTION = option(SEED, { flag: "-S", help: "mixed into the run's seed" });
export const INVERT_ROWS = switchOption("keep the rows that would be dropped, and drop the others", "-V");
export const OWN_DRAWS = "Draws come from mlee's random numbers, so they differ from Weka's as two of Weka's seeds do.";

export function randomFor({ random }: Context, seed: number | undefined): Random {
  return seed === undefined ? random : random.derive("seed", seed);
}

export function allRows({ rowCount }: Dataset): Int32Array {
  return new Int32Array(rowCount).map((_, row) => row);
}

/** The rows of each class, ascending. Rows without a class are in none. */
export function rowsByClass(data: Dataset): number[][] {
  const groups = classesOf(data).map((): number[] => []);
  const codes = codesOf(data, targetIndex(data));
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) groups[codes[row]].push(row);
  return groups;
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

interface RowFilterDeclaration<Options extends OptionSet> extends Omit<Declaration<Options>, "capabilities"> {
  /** Any table, if absent. */
  readonly capabilities?: Declaration<Options>["capabilities"];
  change(train: Dataset, options: OptionValues<Options>, context: Context): Dataset;
}

/** Declares a filter that changes the training rows, keeps nothing of them, and passes later rows on as they are. */
export function defineRowFilter<Options extends OptionSet = Record<never, never>>({
  change,
  capabilities = ANY_TABLE,
  ...declaration
}: RowFilterDeclaration<Options>): FilterDefinition<OptionValues<Options>, undefined> {
  return defineFilter<undefined, Options>({
    ...declaration,
    capabilities,
    fit: () => undefined,
    apply: (_state, rows) => rows,
    applyToTraining: (_state, train, options, context) => change(train, options, context),
  });
}
