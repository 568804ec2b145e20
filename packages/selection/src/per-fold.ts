import { createRandom, type Dataset, inputsOf, type StopSignal, selectRows } from "@mlee/core-data";
import { createSplits, trainRowsOf } from "@mlee/evaluation";
import { chooseAttributes, type Selection, type SelectionMethod } from "./method.ts";
import { type MeanAndDeviation, meanAndDeviation } from "./statistics/spread.ts";

/** How the rows are split for `chooseAttributesPerFold`. */
export interface PerFoldOptions {
  /** 10 if absent. */
  readonly folds?: number;
  /** 1 if absent. */
  readonly seed?: number;
  /** Whether to use the folds that Weka makes for this seed. */
  readonly wekaFolds?: boolean;
  readonly signal?: StopSignal;
}

/** How one attribute fared over the folds. */
export interface AttributeRecord {
  readonly attribute: number;
  readonly timesChosen: number;
  /** Absent unless every fold ranked it. */
  readonly merit?: MeanAndDeviation;
  /** Counted from 1. Absent unless every fold ranked it. */
  readonly rank?: MeanAndDeviation;
}

/** The selection of each fold, and a record for each attribute: the most often chosen first, then the best ranked. */
export interface PerFoldSelection {
  readonly folds: readonly Selection[];
  readonly attributes: readonly AttributeRecord[];
}

function recordsOf(data: Dataset, selections: readonly Selection[]): AttributeRecord[] {
  const tallies = data.attributes.map(() => ({ timesChosen: 0, merits: [] as number[], ranks: [] as number[] }));
  for (const { chosen, ranking = [] } of selections) {
    for (const attribute of chosen) tallies[attribute].timesChosen++;
    for (const [place, { attribute, merit }] of ranking.entries()) {
      tallies[attribute].merits.push(merit);
      tallies[attribute].ranks.push(place + 1);
    }
  }
  const records = inputsOf(data).map((attribute): AttributeRecord => {
    const { timesChosen, merits, ranks } = tallies[attribute];
    if (ranks.length < selections.length) return { attribute, timesChosen };
    return { attribute, timesChosen, merit: meanAndDeviation(merits), rank: meanAndDeviation(ranks) };
  });
  const rankOf = ({ rank }: AttributeRecord): number => rank?.mean ?? tallies.length;
  return records.sort((a, b) => b.timesChosen - a.timesChosen || rankOf(a) - rankOf(b));
}

/** Chooses attributes on the training rows of each fold of a cross-validation, which shows how stable the choice is. */
export function chooseAttributesPerFold(
  data: Dataset,
  method: SelectionMethod = {},
  options: PerFoldOptions = {},
): PerFoldSelection {
  const { folds = 10, seed = 1, wekaFolds, signal } = options;
  const selections = createSplits(data, { method: wekaFolds ? "weka" : "cv", folds }, { seed }).map((split) => {
    const random = createRandom(seed).derive("select", split.fold);
    return chooseAttributes(selectRows(data, trainRowsOf(data, split)), method, { random, signal });
  });
  return { folds: selections, attributes: recordsOf(data, selections) };
}
