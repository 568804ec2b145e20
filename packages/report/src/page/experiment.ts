// What is said of one experiment, whether it is the whole report or a part.
import { capitalised, countOf } from "@mlee/core-data/text";
import type { Standing } from "@mlee/results";
import type { RankingMeasure } from "../charts/standings.ts";
import { type Content, type Markup, markup } from "../markup.ts";
import { fixed, percent } from "../numbers.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import { curveSection } from "./curves.ts";
import { dataSection } from "./data.ts";
import type { Page } from "./document.ts";
import type { Gallery } from "./gallery.ts";
import { intervalText, leaderboardSection } from "./leaderboard.ts";
import { rankingMeasure } from "./measures.ts";
import { bullets, lead, nameOf, type Section } from "./parts.ts";
import { confusionSection, scatterSection } from "./predictions.ts";
import { countProblems, listProblems, problemsOf } from "./problems.ts";
import { reproduceSection } from "./reproduce.ts";
import { significanceSection } from "./significance.ts";

function rankingOf({ verdict, record }: ExperimentSummary): RankingMeasure {
  const values = verdict.standings.map(({ measures }) => measures?.[verdict.measure] ?? NaN);
  return rankingMeasure(record.measure, values);
}

/** What was predicted from what, and how that was tested. */
export function setting({ record }: ExperimentSummary): Markup {
  const { rows, attributes, classes, target, estimation, setup } = record;
  const kind = classes.length === 0 ? "a number" : `which has ${countOf(classes.length, "class", "classes")}`;
  const task = markup`${fixed(rows, 0)} rows and ${countOf(attributes, "attribute")}, to predict “${nameOf(target)}”, ${kind}. `;
  const preprocessing = setup.Preprocessing === undefined ? "" : ", with preprocessing inside each split";
  const tested = lead([rows >= 0 && task, `Tested by ${estimation}${preprocessing}.`]);
  return markup`${tested}${bullets(record.preparation.map(capitalised))}`;
}

function keyFigure(name: string, value: Content, remark: Content): Markup {
  return markup`<div><dt>${name}</dt><dd>${value}<small>${remark}</small></dd></div>`;
}

function keyFigures(summary: ExperimentSummary): Content {
  const { verdict, classShares, shownClasses, record } = summary;
  const [best] = verdict.standings;
  if (best?.rank === undefined) return undefined;
  const ranking = rankingOf(summary);
  const interval = intervalText(best, ranking);
  const value = ranking.format(best.measures?.[ranking.name] ?? NaN);
  const [largest] = shownClasses.toSorted((a, b) => classShares[b] - classShares[a]);
  const ranked = verdict.pairwise.labels.length;
  return markup`<dl class="key-figures">${[
    keyFigure(`${ranking.name} of ${best.label}`, value, interval && `95% interval ${interval}`),
    largest !== undefined &&
      keyFigure("Error without learning", percent(1 - classShares[largest], 2), [
        "always answering ",
        markup`“${nameOf(record.classes[largest])}”`,
      ]),
    verdict.amongBest.length > 1 &&
      keyFigure("Could be the best", `${verdict.amongBest.length} of ${ranked}`, "learners, by the significance test"),
  ]}</dl>`;
}

/** A reader stumbles where the test does not tell two learners apart although their intervals are far apart. */
export function caveats({ verdict }: ExperimentSummary): Content {
  const [best] = verdict.standings;
  const isFar = ({ amongBest, interval }: Standing): boolean =>
    amongBest === true && (interval?.low ?? NaN) > (best.interval?.high ?? NaN);
  const strict = "The test also allows for the luck of the training rows, and for rows that depend on each other.";
  const isPuzzling = verdict.caveats.length === 0 && verdict.standings.some(isFar);
  return (isPuzzling ? [`${strict} Here it leaves some large gaps undecided.`] : verdict.caveats).map(lead);
}

export function verdictBox(sentence: string, more?: Content): Markup {
  return markup`<div class="verdict"><p class="answer">${sentence}</p>${more}</div>`;
}

export function alert(problems: string): Content {
  return problems !== "" && markup`<p class="alert"><a href="#warnings">${capitalised(problems)}</a></p>`;
}

export function warningSection(list: Content): Section {
  return { id: "warnings", title: "Warnings and failures", body: list || lead("There were none.") };
}

export function resultSections(summary: ExperimentSummary, gallery: Gallery): Section[] {
  const show = gallery.about(summary.record.name);
  const sections = [
    leaderboardSection(summary, rankingOf(summary), show),
    significanceSection(summary, show),
    confusionSection(summary, show),
    curveSection(summary, show),
    scatterSection(summary, show),
    dataSection(summary, show),
  ];
  return sections.filter((section) => section !== undefined);
}

export function experimentPage(summary: ExperimentSummary, gallery: Gallery): Page {
  const { record, verdict } = summary;
  const problems = problemsOf(summary);
  const box = verdictBox(verdict.sentence, [caveats(summary), keyFigures(summary)]);
  const closing = [warningSection(listProblems(problems)), reproduceSection([summary]) ?? []].flat();
  return {
    title: record.setup.Filestem ?? record.name,
    opening: [setting(summary), box, alert(countProblems(problems))],
    sections: [...resultSections(summary, gallery), ...closing],
  };
}
