import { type Chart, drawChart } from "../drawing/chart.ts";
import { GOOD } from "../drawing/palette.ts";
import { drawRows } from "../drawing/rows.ts";
import { markup } from "../markup.ts";
import { percent } from "../numbers.ts";

/** A bar for each class whose code is in `shown`. */
export function classShareChart(
  classes: readonly string[],
  shares: readonly number[],
  shown: readonly number[],
): Chart {
  const axis = { title: "Share of the test rows", values: [0, ...shown.map((code) => shares[code])], isPercent: true };
  const { x, y, axes, end } = drawRows(
    shown.map((code) => classes[code]),
    axis,
  );
  const bars = shown.map((code, row) => markup`M${x(0)} ${y(row)}H${x(shares[code])}`);
  const canvas = {
    title:
      shown.length < shares.filter((share) => share > 0).length ? `The ${shown.length} largest classes` : "Classes",
    description: shown.map((code) => `${classes[code]}: ${percent(shares[code])}.`).join(" "),
    height: end,
  };
  return drawChart(canvas, markup`${axes}<path d="${bars}" stroke="${GOOD}" stroke-width="${0.6 * (y(1) - y(0))}"/>`);
}
