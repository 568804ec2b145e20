// What the filters that change rows have in common.

import {
  type Context,
  classesOf,
  codesOf,
  type Dataset,
  defineFilter,
  type FilterDefinition,
  type OptionSet,
  type OptionValues,
  rowNumbers,
  targetIndex,
} from "@mlee/core-data";
import type { BuiltInFilter } from "../define.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { switchOption } from "../shared/options.ts";

export const INVERT_ROWS = switchOption("keep the rows that would be dropped, and drop the others", "-V");
export function allRows({ rowCount }: Dataset): Int32Array {
  return rowNumbers(0, rowCount);
}

/** The rows of each class, ascending. Rows without a class are in none. */
export function rowsByClass(data: Dataset): number[][] {
  const groups = classesOf(data).map((): number[] => []);
  const codes = codesOf(data, targetIndex(data));
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) groups[codes[row]].push(row);
  return groups;
}

interface RowFilterDeclaration<Options extends OptionSet>
  extends Omit<BuiltInFilter<Options, undefined>, "fit" | "apply"> {
  change(train: Dataset, options: OptionValues<Options>, context: Context): Dataset;
}

/** Declares a filter that changes the training rows, keeps nothing of them, and passes later rows on as they are. */
export function defineRowFilter<Options extends OptionSet = Record<never, never>>({
  change,
  ...declaration
}: RowFilterDeclaration<Options>): FilterDefinition<OptionValues<Options>, undefined> {
  return defineFilter<undefined, Options>({
    capabilities: ANY_TABLE,
    ...declaration,
    keepsTarget: true,
    fit: () => undefined,
    apply: (_state, rows) => rows,
    applyToTraining: (_state, train, options, context) => change(train, options, context),
  });
}
