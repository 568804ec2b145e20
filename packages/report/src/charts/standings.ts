// Charts with a row for each learner of one experiment.
import { quantileSorted } from "d3-array";
import { type Chart, drawChart } from "../drawing/chart.ts";
import { GOOD, INK, MUTED, PAPER } from "../drawing/palette.ts";
import { drawRows } from "../drawing/rows.ts";
import { type Content, type Markup, markup } from "../markup.ts";
import type { NumberFormat } from "../numbers.ts";

/** A learner that has a rank. */
export interface Entrant {
  readonly label: string;
  readonly value: number;
  readonly interval: { readonly low: number; readonly high: number };
  readonly foldValues: readonly number[];
  readonly seconds: number;
  /** Significantly so, compared with the best. */
  readonly isWorse: boolean;
}

/** The measure that ranks, and how it is written. */
export interface RankingMeasure {
  readonly name: string;
  readonly direction: "lower" | "higher";
  readonly isPercent: boolean;
  readonly format: NumberFormat;
}

/** With more, the dots would hide each other and the box. */
export const MAX_FOLD_DOTS = 30;
const KEY_HEIGHT = 20;

export function colourOf({ isWorse }: Pick<Entrant, "isWorse">): string {
  return isWorse ? MUTED : GOOD;
}

export function entrantDot(entrant: Pick<Entrant, "isWorse">, x: number, y: number): Markup {
  const colour = colourOf(entrant);
  const fill = entrant.isWorse ? PAPER : colour;
  return markup`<circle cx="${x}" cy="${y}" r="4" fill="${fill}" stroke="${colour}" stroke-width="1.5"/>`;
}

/** Explains the two kinds of dot, if both occur. */
export function dotKey(entrants: readonly Entrant[], top: number): { key: Content; height: number } {
  if (!entrants.some(({ isWorse }) => isWorse)) return { key: undefined, height: top };
  const key = markup`${entrantDot({ isWorse: false }, 50, top + 8)}${entrantDot({ isWorse: true }, 216, top + 8)}\
<g fill="${MUTED}" font-size="11"><text x="60" y="${top + 12}">best, or not told apart</text>\
<text x="226" y="${top + 12}">significantly worse</text></g>`;
  return { key, height: top + KEY_HEIGHT };
}

export function intervalChart(
  entrants: readonly Entrant[],
  { name, direction, isPercent, format }: RankingMeasure,
): Chart {
  const values = entrants.flatMap(({ value, interval }) => [value, interval.low, interval.high]);
  const axis = { title: `${name} (${direction} is better)`, values, isPercent };
  const { x, y, axes, end } = drawRows(entrants, axis);
  const marks = entrants.map((entrant, row) => {
    const { low, high } = entrant.interval;
    const line = markup`<path d="M${x(low)} ${y(row)}H${x(high)}" stroke="${colourOf(entrant)}" stroke-width="2"/>`;
    return [Number.isFinite(high - low) && line, entrantDot(entrant, x(entrant.value), y(row))];
  });
  const findings = entrants.map(
    ({ label, value, interval }) => `${label}: ${format(value)}, ${format(interval.low)} to ${format(interval.high)}.`,
  );
  const { key, height } = dotKey(entrants, end);
  return drawChart({ title: `${name} with 95% interval`, description: findings.join(" "), height }, [axes, marks, key]);
}

/** Dots on one spot fan out up and down, as far as the row allows. */
function foldDots(xs: readonly number[], y: number, reach: number): Content {
  let [start, stacked] = [-Infinity, 0];
  return xs.map((x) => {
    [start, stacked] = x - start < 3 ? [start, stacked + 1] : [x, 0];
    const offset = Math.min(reach, 3 * Math.ceil(stacked / 2)) * (stacked % 2 === 0 ? 1 : -1);
    return markup`<circle cx="${x}" cy="${y + offset}" r="2"/>`;
  });
}

/** A box from the first to the third quartile, with the median, and a line from the best fold to the worst. */
export function foldChart(
  entrants: readonly Entrant[],
  { name, isPercent, format }: RankingMeasure,
  unit: string,
): Chart {
  const sorted = entrants.map(({ foldValues }) => foldValues.filter(Number.isFinite).sort((a, b) => a - b));
  const quartiles = sorted.map((values) => [0, 0.25, 0.5, 0.75, 1].map((p) => quantileSorted(values, p) ?? NaN));
  const axis = { title: `${name} in each ${unit}`, values: quartiles.flat(), isPercent };
  const { x, y, axes, end } = drawRows(entrants, axis);
  const reach = (y(1) - y(0)) * 0.3;
  const marks = entrants.map((entrant, row) => {
    const [least, lower, median, upper, most] = quartiles[row].map(x);
    const [middle, top] = [y(row), y(row) - reach];
    const dots = sorted[row].length <= MAX_FOLD_DOTS && foldDots(sorted[row].map(x), middle, reach);
    return markup`<g fill="${colourOf(entrant)}">\
<path d="M${least} ${middle}H${lower}M${upper} ${middle}H${most}" stroke="${colourOf(entrant)}"/>\
<path d="M${lower} ${top}H${upper}v${2 * reach}H${lower}z" fill-opacity=".22"/>${dots}\
<path d="M${median} ${top}v${2 * reach}" stroke="${INK}" stroke-width="1.5"/></g>`;
  });
  const findings = entrants.map(({ label }, row) => {
    const [least, , median, , most] = quartiles[row].map(format);
    return `${label}: ${least} to ${most}, median ${median}.`;
  });
  return drawChart({ title: `Spread over ${unit}s`, description: findings.join(" "), height: end }, [axes, marks]);
}
