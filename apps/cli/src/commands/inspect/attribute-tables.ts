// A table per type of attribute, so that each has only the columns that apply to it.
import type { AttributeType } from "@mlee/core-data";
import { displayWidth, formatDate, formatTable } from "@mlee/core-data/text";
import { type AttributeFacts, labelsByFrequency } from "./attribute-facts.ts";
import { percentage, shortNumber, shortText, sparkline } from "./display.ts";

const NAME_WIDTH = 24;
const LABEL_WIDTH = 18;
const LABELS_WIDTH = 38;
const MAX_SPARKLINE = 10;
const MILLISECONDS_IN = { d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000 };

interface TableColumn {
  readonly heading: string;
  readonly align: "l" | "r";
  cell(facts: AttributeFacts, rowCount: number): string;
}

function figure(heading: string, cell: TableColumn["cell"]): TableColumn {
  return { heading, align: "r", cell };
}

function duration(milliseconds: number): string {
  if (Number.isNaN(milliseconds)) return "";
  const [unit, size] = Object.entries(MILLISECONDS_IN).find(([, length]) => milliseconds >= length) ?? ["s", 1000];
  return `${shortNumber(milliseconds / size, 3)} ${unit}`;
}

/** To the day if the dates span a month or more, else to the second. */
export function shortDate(milliseconds: number, { min, max }: AttributeFacts): string {
  if (Number.isNaN(milliseconds)) return "";
  const step = max - min >= 30 * MILLISECONDS_IN.d ? MILLISECONDS_IN.d : MILLISECONDS_IN.s;
  return formatDate(Math.floor(milliseconds / step) * step);
}

/** In declared order if they all fit; else the most frequent, with a mark that more follow. */
function labelSparkline(facts: AttributeFacts): string {
  if (facts.labels.length <= MAX_SPARKLINE) return sparkline(facts.labels.map(({ count }) => count));
  const frequent = labelsByFrequency(facts).slice(0, MAX_SPARKLINE - 1);
  return `${sparkline(frequent.map(({ count }) => count))}…`;
}

function frequentLabels(facts: AttributeFacts, rowCount: number): string {
  const shown: string[] = [];
  for (const { label, count } of labelsByFrequency(facts).slice(0, facts.distinct)) {
    const next = `${shortText(label, LABEL_WIDTH)} (${percentage(count, rowCount)})`;
    if (displayWidth([...shown, next].join(", ")) > LABELS_WIDTH) return [...shown, "…"].join(", ");
    shown.push(next);
  }
  return shown.join(", ");
}

const COUNTS = [
  figure("Missing", ({ missing }, rowCount) => (missing === 0 ? "0" : `${missing} (${percentage(missing, rowCount)})`)),
  figure("Distinct", ({ distinct }) => String(distinct)),
  figure("Unique", ({ unique }) => String(unique)),
];

const HISTOGRAM: TableColumn = {
  heading: "Histogram",
  align: "l",
  cell: (facts) => (facts.histogram === undefined ? labelSparkline(facts) : sparkline(facts.histogram.counts)),
};

const COLUMNS: Readonly<Record<AttributeType, readonly TableColumn[]>> = {
  numeric: [
    ...COUNTS,
    figure("Min", (facts) => shortNumber(facts.min, digitsFor(facts))),
    figure("Max", (facts) => shortNumber(facts.max, digitsFor(facts))),
    figure("Mean", (facts) => shortNumber(facts.mean, digitsFor(facts))),
    figure("Deviation", ({ deviation }) => shortNumber(deviation)),
    HISTOGRAM,
  ],
  date: [
    ...COUNTS,
    figure("Min", (facts) => shortDate(facts.min, facts)),
    figure("Max", (facts) => shortDate(facts.max, facts)),
    figure("Mean", (facts) => shortDate(facts.mean, facts)),
    figure("Deviation", ({ deviation }) => duration(deviation)),
    HISTOGRAM,
  ],
  nominal: [...COUNTS, HISTOGRAM, { heading: "Most frequent", align: "l", cell: frequentLabels }],
  string: COUNTS,
  relational: COUNTS,
};

/** Enough significant digits to tell values apart that lie close together far from 0, as latitudes do. */
export function digitsFor({ min, max }: AttributeFacts): number {
  const needed = Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min))) + 2;
  return Number.isFinite(needed) ? Math.min(15, Math.max(4, needed)) : 4;
}

/** A block of aligned lines for each type that occurs. */
export function attributeTables(attributes: readonly AttributeFacts[], rowCount: number): string[] {
  return Object.entries(COLUMNS).flatMap(([type, own]) => {
    const members = attributes.filter((facts) => facts.type === type);
    const columns: TableColumn[] = [
      figure("#", ({ position }) => String(position)),
      { heading: type[0].toUpperCase() + type.slice(1), align: "l", cell: ({ name }) => shortText(name, NAME_WIDTH) },
      ...own,
    ];
    const rows = members.map((facts) => columns.map((column) => column.cell(facts, rowCount)));
    const align = columns.map((column) => column.align).join("");
    return rows.length === 0 ? [] : [formatTable([columns.map((column) => column.heading), ...rows], align)];
  });
}
