import type { Histogram } from "@mlee/core-data";
import { countOf, formatTable } from "@mlee/core-data/text";
import { type AttributeFacts, labelsByFrequency } from "./attribute-facts.ts";
import { digitsFor, shortDate } from "./attribute-tables.ts";
import { bar, largestOf, percentage, shortNumber, shortText } from "./display.ts";

const BAR_WIDTH = 30;
const LABEL_WIDTH = 30;
const MAX_BARS = 30;

interface Bar {
  readonly caption: string;
  readonly count: number;
}

function binCaption(facts: AttributeFacts, { start, width, counts }: Histogram, bin: number): string {
  const show = (value: number): string =>
    facts.type === "date" ? shortDate(value, facts) : shortNumber(value, digitsFor(facts));
  const from = start + bin * width;
  const to = bin === counts.length - 1 ? facts.max : from + width - (facts.wholeNumbers ? 1 : 0);
  return from === to ? show(from) : `${show(from)} to ${show(to)}`;
}

function labelBars(facts: AttributeFacts, all: boolean): Bar[] {
  const labels = all || facts.labels.length <= MAX_BARS ? facts.labels : labelsByFrequency(facts).slice(0, MAX_BARS);
  return labels.map(({ label, count }) => ({ caption: shortText(label, LABEL_WIDTH), count }));
}

/** Lines with a bar per label or bin; none for strings and nested tables. Without `all`, only the frequent labels. */
export function barChart(facts: AttributeFacts, rowCount: number, all: boolean): string[] {
  const { histogram } = facts;
  const bars =
    histogram === undefined
      ? labelBars(facts, all)
      : histogram.counts.map((count, bin) => ({ caption: binCaption(facts, histogram, bin), count }));
  if (bars.length === 0) return [];
  const largest = largestOf(bars.map(({ count }) => count));
  const rows = bars.map(({ caption, count }) => [
    `  ${caption}`,
    String(count),
    percentage(count, rowCount),
    bar(count, largest, BAR_WIDTH),
  ]);
  const hidden = facts.labels.length - bars.length;
  const rest = hidden > 0 ? [`  and ${countOf(hidden, "more label")}; --all shows them`] : [];
  return [formatTable(rows, "lrrl"), ...rest];
}
