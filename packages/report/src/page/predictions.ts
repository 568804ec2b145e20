import { countOf } from "@mlee/core-data/text";
import { confusionChart } from "../charts/confusion.ts";
import { predictionChart, residualChart } from "../charts/scatter.ts";
import type { Content } from "../markup.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import { type ShowChart, sizeOf } from "./gallery.ts";
import { chartRow, folded, lead, type Section } from "./parts.ts";

/** `rows` has, for each kind of chart, one chart per learner. Those of the best `count` learners are open. */
function bestFirst(rows: readonly (readonly Content[])[], count: number): Content {
  const learners = rows[0].length;
  const block = (from: number): Content => rows.map((row) => chartRow(row.slice(from, from + count)));
  const later: Content[] = [];
  for (let from = count; from < learners; from += count) later.push(block(from));
  return [block(0), later.length > 0 && folded(countOf(learners - count, "more learner"), later)];
}

export function confusionSection(summary: ExperimentSummary, show: ShowChart): Section | undefined {
  const { predictions, record, isWeighted } = summary;
  const charts = predictions.flatMap(({ label, confusion }) =>
    confusion === undefined ? [] : confusionChart(confusion, record.classes, label),
  );
  if (charts.length === 0) return undefined;
  // Matrices that are to be compared get the same room.
  const size = sizeOf(charts.reduce((widest, chart) => (chart.width > widest.width ? chart : widest)));
  const figures = charts.map((chart) => show(chart, undefined, size));
  const counted = isWeighted ? "The figures are sums of the test rows' weights" : "The figures count test rows";
  const repeated = record.folds.some(({ repeat }) => repeat > 0) ? ", over all repetitions" : "";
  const shading =
    "Correct predictions lie on the diagonal. The stronger a cell's shade, the more of its actual class it holds.";
  return {
    id: "confusion",
    title: "Which classes are confused?",
    body: [lead(`${counted}${repeated}. ${shading}`), bestFirst([figures], size === "third" ? 3 : 2)],
  };
}

export function scatterSection(summary: ExperimentSummary, show: ShowChart): Section | undefined {
  const { predictions, record, isWeighted } = summary;
  const drawn = predictions.flatMap(({ label, scatter }) => (scatter === undefined ? [] : { label, scatter }));
  if (drawn.length === 0) return undefined;
  const rows = [predictionChart, residualChart].map((draw) =>
    drawn.map(({ label, scatter }) => show(draw(scatter, record.target, label))),
  );
  const text = `A perfect prediction lies on the line. Every test row is drawn${isWeighted ? ", whatever its weight" : ""}; \
rows that fall on one spot share a stronger dot. Each chart has its own scale.`;
  const body = drawn.length === 1 ? chartRow(rows) : bestFirst(rows, 3);
  return { id: "predictions", title: "How close are the predictions?", body: [lead(text), body] };
}
