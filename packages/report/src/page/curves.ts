import { listOf } from "@mlee/core-data/text";
import { type CurveSeries, calibrationChart, precisionRecallChart, rocChart } from "../charts/curves.ts";
import { SERIES } from "../drawing/palette.ts";
import { type Content, markup } from "../markup.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import type { ShowChart } from "./gallery.ts";
import { chartRow, folded, lead, note, type Section } from "./parts.ts";

/** The curves of one class, or without a code those of all. */
interface View {
  readonly name: string;
  readonly code?: number;
}

/** Of two classes, the rarer is nearly always the one that is looked for, so it comes first. */
function viewsOf({ record, shownClasses, classShares, isBrief }: ExperimentSummary): View[] {
  const own = shownClasses.map((code) => ({ name: record.classes[code], code }));
  const views = own.length > 2 ? [{ name: "all classes" }, ...own] : own;
  if (own.length === 2 && classShares[own[1].code] <= classShares[own[0].code]) views.reverse();
  return isBrief ? views.slice(0, 1) : views;
}

/** As few charts as keep the lines distinct, and about equally full. */
function groupsOf(series: readonly CurveSeries[]): CurveSeries[][] {
  const count = Math.ceil(series.length / SERIES.length);
  const size = Math.ceil(series.length / count);
  return Array.from({ length: count }, (_, at) => series.slice(at * size, (at + 1) * size));
}

function drawView({ predictions }: ExperimentSummary, { name, code }: View, show: ShowChart): Content {
  const series = predictions.flatMap(({ label, curves: all }) => {
    const curves = code === undefined ? all?.average : all?.perClass[code];
    return curves === undefined ? [] : { label, curves };
  });
  const subject = code === undefined ? name : `class ${name}`;
  const calibrated = code === undefined ? "the predicted class" : "this class";
  const kinds = [
    [rocChart, "Towards the top left is better. AUC is the area under the curve."],
    [precisionRecallChart, "Towards the top right is better. AP is the average precision."],
    [
      calibrationChart,
      `On the diagonal, the probability of ${calibrated} can be taken at its word. Larger dots hold more rows.`,
    ],
  ] as const;
  const [best, ...others] = groupsOf(series).map((group, at) =>
    chartRow(kinds.map(([draw, explanation]) => show(draw(group, subject), at === 0 && explanation))),
  );
  return [best, others.length > 0 && folded("The learners that ranked lower", others)];
}

export function curveSection(summary: ExperimentSummary, show: ShowChart): Section | undefined {
  const { predictions, shownClasses, classShares } = summary;
  if (predictions.length === 0 || shownClasses.length < 2) return undefined;
  const section = { id: "curves", title: "How good are the probabilities?" };
  const lacking = predictions.filter(({ curves }) => curves === undefined).map(({ label }) => label);
  const gap = lacking.length > 0 && `There are no curves for ${listOf(lacking)}, which gave no probabilities.`;
  if (lacking.length === predictions.length) return { ...section, body: lead(gap) };
  const views = viewsOf(summary);
  const average =
    views[0].code === undefined && " “All classes” is the mean of the classes' curves, weighted by their size.";
  const isCut = views.length > 1 && classShares.filter((share) => share > 0).length > shownClasses.length;
  const options = views.map(({ name }) => markup`<option>${name}</option>`);
  const body = [
    lead([
      "Each curve sets one class against the rest, over all test rows. A ROC curve is the mean of the folds' curves.",
      average,
      isCut && ` The ${shownClasses.length} largest classes can be shown by themselves.`,
    ]),
    views.length > 1 && markup`<label hidden>Class<select autocomplete="off">${options}</select></label>`,
    views.map((view, at) => markup`<div class="view"${at > 0 && " hidden"}>${drawView(summary, view, show)}</div>`),
    gap && note(gap),
  ];
  return { ...section, body };
}
