import {
  attributeStatistics,
  type Dataset,
  numbersOf,
  option,
  selectRows,
  targetIndex,
  targetOf,
  weightsOf,
  withWeights,
} from "@mlee/core-data";
import { ANY_TABLE, ANY_TABLE_WITH_CLASSES } from "../shared/capabilities.ts";
import { drawDistinct, OWN_DRAWS, randomFor, SEED_OPTION } from "../shared/draws.ts";
import { AMOUNT, OPTIONAL_COUNT, POSITIVE_COUNT, SUPERVISED_ROWS, switchOption } from "../shared/options.ts";
import { defineRowFilter, rowsByClass } from "./row-filter.ts";

function weightOfRows(weights: Float64Array, rows: readonly number[]): number {
  return rows.reduce((total, row) => total + weights[row], 0);
}

/** The rows in each interval of equal width of a numeric target that has any. An interval includes its upper end. */
function rowsByInterval(data: Dataset, intervals: number): number[][] {
  const targets = numbersOf(data, targetIndex(data));
  const { min, max } = attributeStatistics(data, targetIndex(data));
  const width = (max - min) / intervals;
  const groups = new Map<number, number[]>();
  for (const [row, value] of targets.entries()) {
    if (Number.isNaN(value)) continue;
    const interval = value === min ? 1 : Math.min(intervals, Math.ceil((value - min) / width));
    const rows = groups.get(interval) ?? [];
    groups.set(interval, rows);
    rows.push(row);
  }
  return [...groups.values()];
}

/** Reweighs the training rows so that all classes weigh the same. */
export const balance = defineRowFilter({
  name: "balance",
  aliases: [{ name: `${SUPERVISED_ROWS}.ClassBalancer`, defaults: () => ({ countEmpty: true }) }],
  summary: "Reweighs the rows so that all classes weigh the same",
  options: {
    intervals: option(POSITIVE_COUNT.default(10), {
      flag: "-num-intervals",
      help: "intervals of equal width that stand for the classes of a numeric target",
    }),
    countEmpty: switchOption("count classes without rows when dividing the weight; their share is lost"),
  },
  capabilities: { ...ANY_TABLE, targets: ["nominal", "numeric"] },
  change(train, { intervals, countEmpty }) {
    const isNominal = targetOf(train).type === "nominal";
    const groups = isNominal ? rowsByClass(train) : rowsByInterval(train, intervals);
    const weights = Float64Array.from(weightsOf(train));
    const totals = groups.map((rows) => weightOfRows(weights, rows));
    const declared = isNominal ? groups.length : intervals;
    const shares = countEmpty ? declared : totals.filter((total) => total > 0).length;
    const share = totals.reduce((sum, total) => sum + total, 0) / shares;
    for (const [code, rows] of groups.entries()) {
      if (totals[code] > 0) for (const row of rows) weights[row] = (share * weights[row]) / totals[code];
    }
    return withWeights(train, weights);
  },
});

/** Drops random training rows of the larger classes. */
export const undersample = defineRowFilter({
  name: "undersample",
  aliases: [{ name: `${SUPERVISED_ROWS}.SpreadSubsample`, defaults: () => ({ spread: 0 }) }],
  summary: "Drops random rows of the larger classes",
  differences: [OWN_DRAWS],
  options: {
    spread: option(AMOUNT.default(1), {
      flag: "-M",
      help: "maximum size of a class, as a multiple of the smallest; 0 for no limit",
    }),
    maxCount: option(OPTIONAL_COUNT, { flag: "-X", help: "maximum number of rows per class; 0 for no limit" }),
    keepWeight: switchOption("share each class's whole weight evenly among its remaining rows", "-W"),
    seed: SEED_OPTION,
  },
  check: ({ spread }) => (spread > 0 && spread < 1 ? `spread must be 0 or at least 1, got ${spread}` : undefined),
  capabilities: ANY_TABLE_WITH_CLASSES,
  change(train, { spread, maxCount, keepWeight, seed }, context) {
    const random = randomFor(context, seed);
    const groups = rowsByClass(train).filter((rows) => rows.length > 0);
    const smallest = groups.reduce((min, rows) => Math.min(min, rows.length), Infinity);
    const maxRows = Math.min(Math.floor(smallest * spread) || Infinity, maxCount || Infinity);
    const weights = Float64Array.from(weightsOf(train));
    const kept = groups.flatMap((rows) => {
      const { drawn } = drawDistinct(rows, maxRows, random);
      const weight = weightOfRows(weights, rows) / drawn.length;
      if (keepWeight) for (const row of drawn) weights[row] = weight;
      return Array.from(drawn);
    });
    return selectRows(withWeights(train, weights), Int32Array.from(kept).sort());
  },
});
