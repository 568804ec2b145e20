// The report on several experiments: the comparison first, and then each by itself.
import { countOf, listOf } from "@mlee/core-data/text";
import { compareExperiments } from "@mlee/results";
import { type Content, type Markup, markup } from "../markup.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import { comparisonSection } from "./comparison.ts";
import type { Page } from "./document.ts";
import { alert, caveats, resultSections, setting, verdictBox, warningSection } from "./experiment.ts";
import type { Gallery } from "./gallery.ts";
import { folded, lead, nameOf, type Section } from "./parts.ts";
import { listProblems, problemsOf } from "./problems.ts";
import { reproduceSection } from "./reproduce.ts";

const MAX_TROUBLES_SHOWN = 6;

/** Experiments from different folders may share a name. */
function namesOf(summaries: readonly ExperimentSummary[]): string[] {
  const isShared = (name: string): boolean => summaries.filter(({ record }) => record.name === name).length > 1;
  return summaries.map(({ record }) => (isShared(record.name) ? record.prefix : record.name));
}

function foldedExperiment(summary: ExperimentSummary, name: string, anchor: string, gallery: Gallery): Markup {
  const { verdict, isBrief } = summary;
  const sections = resultSections(summary, gallery).map(
    ({ title, body }) => markup`<section><h3>${title}</h3>${body}</section>`,
  );
  return markup`<details class="experiment${!isBrief && " printed"}">\
<summary><b>${nameOf(name)}</b> <span class="quiet">${verdict.sentence}</span></summary>\
<div id="${anchor}">${setting(summary)}${caveats(summary)}${sections}</div></details>\n`;
}

function experimentSection(summaries: readonly ExperimentSummary[], folds: Content): Section {
  const brief = summaries.find(({ isBrief }) => isBrief)?.record.prefix;
  const limit = markup`With so many experiments, only the best learner's predictions are drawn. \
A report on one has them all, as in <code>mlee report ${brief}</code>.`;
  const body = [brief !== undefined && lead(limit), markup`<div class="experiments">${folds}</div>`];
  return { id: "experiments", title: "Each experiment", body };
}

export function overviewPage(summaries: readonly ExperimentSummary[], gallery: Gallery): Page {
  const comparisons = compareExperiments(summaries.map(({ record }) => record));
  const names = namesOf(summaries);
  const anchorOf = (at: number): string => `experiment-${at + 1}`;
  const anchors = new Map(summaries.map(({ record }, at) => [record.prefix, anchorOf(at)]));
  const dataSets = comparisons.flatMap(({ rows }) => rows.map(({ name }) => name));
  const learners = new Set(comparisons.flatMap((comparison) => comparison.learners));
  const overall = comparisons.map((comparison) =>
    comparisonSection(comparison, anchors, gallery.about(comparison.task)),
  );
  const boxes = comparisons.map(({ sentence }, at) =>
    verdictBox(sentence, comparisons.length > 1 && lead(markup`<a href="#${overall[at].id}">${overall[at].title}</a>`)),
  );
  const folds = summaries.map((summary, at) => foldedExperiment(summary, names[at], anchorOf(at), gallery));

  const troubled = summaries.flatMap((summary, at) => {
    const list = listProblems(problemsOf(summary));
    return list ? markup`<div class="trouble"><h3>${nameOf(names[at])}</h3>${list}</div>` : [];
  });
  const where = countOf(troubled.length, "experiment");
  const troubles = troubled.length > MAX_TROUBLES_SHOWN ? folded(`Those of ${where}`, troubled) : troubled;
  return {
    title: `${countOf(learners.size, "learner")} on ${dataSets.length === 1 ? dataSets[0] : `${dataSets.length} data sets`}`,
    opening: [
      lead(`${summaries.length} experiments, on ${listOf(dataSets)}.`),
      boxes,
      alert(troubled.length === 0 ? "" : `Warnings or learners without a rank, in ${where}`),
    ],
    sections: [
      ...overall,
      experimentSection(summaries, folds),
      warningSection(troubled.length > 0 && troubles),
      reproduceSection(summaries) ?? [],
    ].flat(),
  };
}
