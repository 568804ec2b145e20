// The learners of one task over several data sets.
import { countOf } from "@mlee/core-data/text";
import type { Comparison, ComparisonCell, ComparisonRow } from "@mlee/results";
import { criticalDifferenceChart } from "../charts/critical-difference.ts";
import { pairwiseChart } from "../charts/pairwise.ts";
import { type Content, type Markup, markup } from "../markup.ts";
import { fixed, pValue, UNDEFINED } from "../numbers.ts";
import type { ShowChart } from "./gallery.ts";
import { rankingMeasure } from "./measures.ts";
import { bullets, chartRow, headRow, lead, nameOf, note, type Section, table } from "./parts.ts";

/** With more, the table is set in smaller type. */
const FEW_LEARNERS = 10;
/** A wider diagram could not be read if it shrank to fit a phone. */
const WIDEST_GROWN = 500;

const GAPS: Readonly<Record<ComparisonCell["status"], string>> = {
  ok: "",
  failed: "unfinished",
  unsupported: "unsupported",
  absent: "not run",
  unpaired: "other splits",
  undefined: "undefined",
};

function sign({ outcome }: Partial<ComparisonCell>): Markup {
  if (outcome === "better") return markup`<span class="sign good" role="img" aria-label="better">▲</span>`;
  if (outcome === "worse") return markup`<span class="sign bad" role="img" aria-label="worse">▼</span>`;
  return markup`<span class="sign"></span>`;
}

function dataRow({ name, cells }: ComparisonRow, comparison: Comparison, anchor: string | undefined): Markup {
  const values = cells.map(({ value }) => value).filter((value) => !Number.isNaN(value));
  const { format } = rankingMeasure({ ...comparison, name: comparison.measure }, values);
  const best = comparison.direction === "lower" ? Math.min(...values) : Math.max(...values);
  const texts = cells.map((cell) => {
    if (cell.status !== "ok") return markup`<td class="quiet">${GAPS[cell.status]}${sign({})}</td>`;
    const text = format(cell.value);
    return markup`<td>${cell.value === best && values.length > 1 ? markup`<b>${text}</b>` : text}${sign(cell)}</td>`;
  });
  return markup`<tr><th scope="row"><a href="#${anchor}">${nameOf(name)}</a></th>${texts}</tr>\n`;
}

function totalRows({ learners, totals, ranking }: Comparison): Content {
  if (ranking === undefined) return undefined;
  const row = (name: string, texts: readonly string[]): Markup =>
    markup`<tr><th scope="row">${name}</th>${texts.map((text) => markup`<td>${text}${sign({})}</td>`)}</tr>`;
  const ranks = learners.map((learner) => fixed(ranking.meanRanks[ranking.learners.indexOf(learner)] ?? NaN, 2));
  const tallies = totals.map(({ wins, ties, losses }) =>
    wins + ties + losses === 0 ? UNDEFINED : `${wins}/${ties}/${losses}`,
  );
  return markup`<tfoot>${row("Mean rank", ranks)}${row("Wins/ties/losses", tallies)}</tfoot>`;
}

function rankCharts({ ranking, alpha }: Comparison, show: ShowChart): Content {
  if (ranking === undefined || ranking.dataSets.length < 2) return undefined;
  const { learners: labels, meanRanks, p, nemenyiP } = ranking;
  const learners = labels.map((label, at) => ({ label, meanRank: meanRanks[at] }));
  const differ = p <= alpha;
  const test = labels.length === 2 ? "The sign test" : "Friedman's test";
  const finding = `${differ ? "finds" : "does not find"} that they differ (p\u00a0${p < 0.001 ? "<\u00a00.001" : `=\u00a0${pValue(p)}`})`;
  const text = `The learners are ranked on each of ${countOf(ranking.dataSets.length, "data set")}, with rank 1 for the best. \
${test} ${finding}. In the diagram, a thick bar joins learners that cannot be told apart.`;
  const diagram = criticalDifferenceChart({ ...ranking, learners });
  return [
    lead(text),
    chartRow([
      show(diagram, undefined, diagram.width <= WIDEST_GROWN ? "grown" : undefined),
      differ &&
        labels.length > 2 &&
        show(pairwiseChart({ labels, adjustedP: nemenyiP }, alpha), "Nemenyi's test of the mean ranks."),
    ]),
  ];
}

/** `anchors` has the place of each experiment in the page, by its prefix. */
export function comparisonSection(
  comparison: Comparison,
  anchors: ReadonlyMap<string, string>,
  show: ShowChart,
): Section {
  const { task, measure, learners, rows, baseline, test, notes } = comparison;
  const head = headRow([
    markup`<th class="words">Data set</th>`,
    learners.map((learner) => markup`<th>${nameOf(learner)}${sign({})}</th>`),
  ]);
  const lines = rows.map((row) => dataRow(row, comparison, anchors.get(row.experiments[0])));
  const results = table(`${measure} by data set`, markup`${head}<tbody>${lines}</tbody>${totalRows(comparison)}`);
  const key = markup`The best on each data set is bold. ▲ is significantly better than ${nameOf(baseline)} there, \
and ▼ worse, by the ${test}. Wins, ties and losses count those marks.`;
  const body = [
    rankCharts(comparison, show),
    markup`<section><h3>${measure} on each data set</h3>${learners.length > 1 && note(key)}\
<div${learners.length > FEW_LEARNERS && markup` class="dense"`}>${results}</div>\
<div class="note">${bullets(notes)}</div></section>`,
  ];
  return { id: task, title: task === "classification" ? "Predicting classes" : "Predicting numbers", body };
}
