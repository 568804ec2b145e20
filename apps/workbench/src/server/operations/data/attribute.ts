// One attribute's statistics, and its histogram by class.
import {
  type AttributeStatistics,
  attributeStatistics,
  classesOf,
  type Dataset,
  histogramOf,
  isQuantity,
  numbersOf,
  targetIndex,
} from "@mlee/core-data";
import { formatDate, formatNumber } from "@mlee/core-data/text";
import { shownTable } from "@mlee/jobs/steps";
import { z } from "zod";
import { defineQuery } from "../../operation.ts";

const MAX_LABELS = 40;
/** More classes than this cannot be told apart by colour. */
const MAX_COLOURS = 32;

export interface Bar {
  readonly label: string;
  readonly count: number;
  /** Rows of each class, and last those without one. Empty if the bars are not coloured. */
  readonly byClass: readonly number[];
}

export interface AttributeView {
  readonly statistics: Omit<AttributeStatistics, "labels">;
  readonly bars: readonly Bar[];
  /** For a quantity, the edges of the bars: one more than there are bars. */
  readonly edges: readonly string[];
  /** Those that colour the bars. */
  readonly classes: readonly string[];
  /** Labels that are too rare to get a bar. */
  readonly otherLabels: number;
}

interface Binning {
  readonly labels: readonly string[];
  readonly edges: readonly string[];
  /** The bar of a value, or undefined if it has none. */
  barOf(value: number): number | undefined;
}

function binsOfQuantity(table: Dataset, index: number, { wholeNumbers, type }: AttributeStatistics): Binning {
  const wanted = Math.min(30, Math.max(6, Math.round(Math.sqrt(table.rowCount))));
  const { start, width, counts } = histogramOf(table, index, wanted);
  const show = (value: number): string => (type === "date" ? formatDate(Math.round(value)) : formatNumber(value));
  const edge = (bar: number): number => start + bar * width;
  const labelOf = (bar: number): string => {
    const last = wholeNumbers ? edge(bar + 1) - 1 : edge(bar + 1);
    return last === edge(bar) ? show(last) : `${show(edge(bar))} to ${show(last)}`;
  };
  return {
    labels: counts.map((_, bar) => labelOf(bar)),
    edges: counts.length === 0 ? [] : [...counts, 0].map((_, bar) => show(edge(bar))),
    barOf: (value) =>
      Number.isFinite(value)
        ? Math.min(counts.length - 1, Math.floor((value / 2 - start / 2) / (width / 2)) || 0)
        : undefined,
  };
}

/** In the declared order; of very many labels, the commonest. */
function binsOfLabels({ labels }: AttributeStatistics): Binning {
  const codes = [...labels.keys()];
  if (codes.length > MAX_LABELS) codes.sort((a, b) => labels[b].count - labels[a].count).splice(MAX_LABELS);
  const bars = new Map(codes.map((code, bar) => [code, bar]));
  return { labels: codes.map((code) => labels[code].label), edges: [], barOf: (code) => bars.get(code) };
}

function barsOf(table: Dataset, index: number, { labels, barOf }: Binning, classCount: number): Bar[] {
  if (labels.length === 0) return [];
  const bars = labels.map((label) => ({
    label,
    count: 0,
    byClass: new Array<number>(classCount && classCount + 1).fill(0),
  }));
  const values = numbersOf(table, index);
  const classes = classCount === 0 ? undefined : numbersOf(table, targetIndex(table));
  for (let row = 0; row < values.length; row++) {
    const bar = barOf(values[row]);
    if (bar === undefined) continue;
    bars[bar].count++;
    if (classes !== undefined) bars[bar].byClass[Number.isNaN(classes[row]) ? classCount : classes[row]]++;
  }
  return bars;
}

export const inspectAttribute = defineQuery({
  input: z.object({ index: z.int().min(0) }),
  run({ index }, context): AttributeView {
    const table = shownTable(context.workspace());
    const all = attributeStatistics(table, index);
    const { labels, ...statistics } = all;
    const classes = classesOf(table).length > MAX_COLOURS ? [] : classesOf(table);
    const binning = isQuantity(table.attributes[index]) ? binsOfQuantity(table, index, all) : binsOfLabels(all);
    const bars = barsOf(table, index, binning, classes.length);
    return { statistics, bars, edges: binning.edges, classes, otherLabels: Math.max(0, labels.length - MAX_LABELS) };
  },
});
