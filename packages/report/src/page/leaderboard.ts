import { countOf } from "@mlee/core-data/text";
import type { Standing } from "@mlee/results";
import { type Entrant, foldChart, intervalChart, MAX_FOLD_DOTS, type RankingMeasure } from "../charts/standings.ts";
import { timeChart } from "../charts/time.ts";
import { type Content, type Markup, markup } from "../markup.ts";
import { fixed, UNDEFINED } from "../numbers.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import type { ShowChart } from "./gallery.ts";
import { type Column, columnsOf } from "./measures.ts";
import { chartRow, folded, headRow, nameOf, note, type Section, table } from "./parts.ts";

export function intervalText({ interval }: Standing, { format }: RankingMeasure): string | undefined {
  return interval === undefined || Number.isNaN(interval.low)
    ? undefined
    : `${format(interval.low)} to ${format(interval.high)}`;
}

function placing({ rank, amongBest }: Standing): Markup {
  if (amongBest === false) return markup`<span class="quiet">○ worse</span>`;
  if (amongBest === undefined) return markup`<span class="quiet">not tested</span>`;
  return markup`<span class="good">● ${rank === 1 ? "first" : "not told apart"}</span>`;
}

function whyUnranked({ status, foldsDone }: Standing, folds: number): string {
  if (status === "unsupported") return "cannot handle this data";
  return status === "complete"
    ? "its figure is undefined"
    : `not ranked: ${foldsDone} of ${countOf(folds, "fold")} done`;
}

function standingsTable(summary: ExperimentSummary, ranking: RankingMeasure): Markup {
  const { verdict, record } = summary;
  const [first, ...others] = columnsOf(summary);
  const isTested = verdict.test !== undefined;
  const timeDecimals = verdict.standings.some(({ seconds }) => seconds > 0 && seconds < 1) ? 3 : 1;
  const heading = ({ name, meaning }: Column): Markup => markup`<th><abbr title="${meaning}">${name}</abbr></th>`;
  const head =
    headRow(markup`<th class="words">Learner</th>${isTested && markup`<th class="words">Against the best</th>`}\
${heading(first)}<th>95% interval</th>${others.map(heading)}<th>CPU seconds</th>`);
  const rows = verdict.standings.map((standing) => {
    const { rank, label, measures, amongBest } = standing;
    const start = markup`<th scope="row"><span class="rank">${rank ?? UNDEFINED}</span>${nameOf(label)}</th>`;
    if (rank === undefined) {
      const span = others.length + (isTested ? 4 : 3);
      const reason = whyUnranked(standing, record.folds.length);
      return markup`<tr>${start}<td class="words quiet" colspan="${span}">${reason}</td></tr>`;
    }
    const value = ({ name, format }: Column): string => format(measures?.[name] ?? NaN);
    return markup`<tr${amongBest === true && markup` class="leading"`}>${start}\
${isTested && markup`<td class="words">${placing(standing)}</td>`}\
<td><b>${value(first)}</b></td><td>${intervalText(standing, ranking) ?? UNDEFINED}</td>\
${others.map((column) => markup`<td>${value(column)}</td>`)}\
<td>${standing.seconds > 0 ? fixed(standing.seconds, timeDecimals) : UNDEFINED}</td></tr>\n`;
  });
  return table("Leaderboard", markup`${head}<tbody>${rows}</tbody>`);
}

function entrantsOf({ verdict, record }: ExperimentSummary): Entrant[] {
  const ranked = verdict.standings.filter(({ rank }) => rank !== undefined);
  return ranked.map(({ label, measures, interval = { low: NaN, high: NaN }, seconds, amongBest }) => {
    const tasks = record.learners.find((learner) => learner.label === label)?.tasks ?? [];
    const foldValues = tasks.map((task) => task.measures?.[verdict.measure] ?? NaN);
    const value = measures?.[verdict.measure] ?? NaN;
    return { label, value, interval, foldValues, seconds, isWorse: amongBest === false };
  });
}

function charts(summary: ExperimentSummary, ranking: RankingMeasure, show: ShowChart): Content {
  const { design, folds } = summary.record;
  const entrants = entrantsOf(summary).filter((entrant) => Number.isFinite(entrant.value));
  if (entrants.length === 0) return undefined;
  const timed = entrants.filter((entrant) => entrant.seconds > 0);
  const unit = design.method === "holdout" || design.method === "bootstrap" ? "split" : "fold";
  // A fold of one row is simply right or wrong.
  const hasSpread = folds.length > 1 && (design.method !== "loo" || design.isGrouped);
  const dots = folds.length <= MAX_FOLD_DOTS ? `Each dot is a ${unit}` : `The line spans all ${folds.length} ${unit}s`;
  return chartRow([
    show(
      intervalChart(entrants, ranking),
      "An interval shows how exact one figure is. Its overlap with another is no test.",
    ),
    hasSpread &&
      show(foldChart(entrants, ranking, unit), `${dots}. The box holds the middle half, and the stroke is the median.`),
    timed.length > 1 &&
      show(
        timeChart(timed, ranking),
        "Training and testing, over all folds. For a learner on the dashed line, no other is both quicker and better.",
      ),
  ]);
}

export function leaderboardSection(summary: ExperimentSummary, ranking: RankingMeasure, show: ShowChart): Section {
  const meanings = columnsOf(summary).map(({ name, meaning }) => note(markup`<b>${name}</b>: ${meaning}.`));
  return {
    id: "leaderboard",
    title: "Leaderboard",
    body: [
      standingsTable(summary, ranking),
      folded("What the measures mean", meanings),
      charts(summary, ranking, show),
    ],
  };
}
