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
  const rows = shown.map((code) => ({ label: classes[code], share: shares[code] }));
  const axis = { title: "Share of the test rows", values: [0, ...rows.map(({ share }) => share)], isPercent: true };
  const { x, y, axes, end } = drawRows(rows, axis);
  const bars = rows.map(({ share }, row) => markup`M${x(0)} ${y(row)}H${x(share)}`);
  const canvas = {
    title:
      shown.length < shares.filter((share) => share > 0).length ? `The ${shown.length} largest classes` : "Classes",
    description: rows.map(({ label, share }) => `${label}: ${percent(share)}.`).join(" "),
    height: end,
  };
  return drawChart(canvas, markup`${axes}<path d="${bars}" stroke="${GOOD}" stroke-width="${0.6 * (y(1) - y(0))}"/>`);
}
