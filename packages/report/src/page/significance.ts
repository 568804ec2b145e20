import { MAX_WITH_P_VALUES, pairwiseChart, pairwiseFindings } from "../charts/pairwise.ts";
import { markup } from "../markup.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import type { ShowChart } from "./gallery.ts";
import { bullets, chartRow, folded, lead, note, type Section } from "./parts.ts";

export function significanceSection({ verdict }: ExperimentSummary, show: ShowChart): Section | undefined {
  const { test, pairwise, alpha } = verdict;
  if (test === undefined) return undefined;
  const hasFew = pairwise.labels.length <= MAX_WITH_P_VALUES;
  const findings = bullets(pairwiseFindings(pairwise, alpha));
  const caution = note(
    "A difference that could be chance may still be real; there is just too little evidence for it.",
  );
  const words = markup`<div class="findings">${hasFew ? findings : folded("The same in words", findings)}${caution}</div>`;
  const chart = show(pairwiseChart(pairwise, alpha), hasFew && "The figures are the p-values that decide.");
  return {
    id: "significance",
    title: "Which differences are real?",
    body: [lead(`Every two learners are compared in ${verdict.measure} by the ${test}.`), chartRow([chart, words])],
  };
}
