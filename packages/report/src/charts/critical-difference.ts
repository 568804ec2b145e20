// The diagram of Demšar's "Statistical comparisons of classifiers over multiple data sets" (2006).
import { listOf } from "@mlee/core-data/text";
import { type Chart, drawChart } from "../drawing/chart.ts";
import { GOOD, INK, MUTED } from "../drawing/palette.ts";
import { fitted, widest } from "../drawing/text.ts";
import { type Content, markup } from "../markup.ts";
import { fixed } from "../numbers.ts";

export interface MeanRanks {
  /** Best first. */
  readonly learners: readonly { readonly label: string; readonly meanRank: number }[];
  readonly criticalDifference: number;
  /** Sets of learners that cannot be told apart, by label. */
  readonly cliques: readonly (readonly string[])[];
}

const AXIS_Y = 58;
const LONGEST_NAME = 130;
const CLIQUE_GAP = 8;
const LINE_HEIGHT = 20;
/** Between a name and the end of the axis, where the mean rank stands. */
const RANK_ROOM = 46;

function describe({ learners, criticalDifference, cliques }: MeanRanks): string {
  const ranks = learners.map(({ label, meanRank }) => `${label} ${fixed(meanRank, 2)}`);
  const groups = cliques.map((clique) => ` Not told apart: ${listOf(clique, "and", Infinity)}.`);
  return `Mean ranks: ${ranks.join(", ")}. The critical difference is ${fixed(criticalDifference, 2)}.${groups.join("")}`;
}

export function criticalDifferenceChart(ranks: MeanRanks): Chart {
  const { learners, criticalDifference } = ranks;
  const cliques = ranks.cliques.filter((clique) => clique.length > 1);
  const count = learners.length;
  const half = Math.ceil(count / 2);
  const labels = learners.map(({ label }) => label);
  const left = widest(labels.slice(0, half), LONGEST_NAME) + RANK_ROOM + 2;
  const right = left + Math.max(280, 18 * count);
  const x = (rank: number): number => left + ((rank - 1) / (count - 1)) * (right - left);
  const namesTop = AXIS_Y + 26 + cliques.length * CLIQUE_GAP;

  const wholeRanks = learners.map((_, at) => at + 1);
  const axis = markup`<path d="M${left} ${AXIS_Y}H${right}${wholeRanks.map((rank) => markup`M${x(rank)} ${AXIS_Y}v-5`)}" \
stroke="${INK}"/><g text-anchor="middle" font-size="11" fill="${MUTED}">\
${wholeRanks.map((rank) => markup`<text x="${x(rank)}" y="${AXIS_Y - 10}">${rank}</text>`)}</g>`;
  // With few data sets the critical difference is longer than the axis. Its bar then has an open end.
  const isCut = criticalDifference > count - 1;
  const barEnd = x(Math.min(count, 1 + criticalDifference));
  const bar = markup`<path d="M${left} 20v8m0-4H${barEnd}${isCut ? "m-6-4 6 4-6 4" : "m0-4v8"}" fill="none" stroke="${INK}"/>\
<text x="${left}" y="14">Critical difference ${fixed(criticalDifference, 2)}</text>`;

  const pointers = learners.map(({ label, meanRank }, at): Content => {
    const isLeft = at < half;
    const y = namesTop + (isLeft ? at : count - 1 - at) * LINE_HEIGHT;
    const [edge, outward, anchor] = isLeft ? [left, -1, "end"] : [right, 1, "start"];
    return markup`<path d="M${x(meanRank)} ${AXIS_Y}V${y}H${edge + outward * 6}" fill="none" stroke="${MUTED}"/>\
<g text-anchor="${anchor}"><text x="${edge + outward * RANK_ROOM}" y="${y + 4}">${fitted(label, LONGEST_NAME)}</text>\
<text x="${edge + outward * 10}" y="${y + 4}" font-size="11" fill="${MUTED}">${fixed(meanRank, 2)}</text></g>`;
  });
  const joins = cliques.map((clique, at) => {
    const places = learners.filter(({ label }) => clique.includes(label)).map(({ meanRank }) => x(meanRank));
    return markup`M${Math.min(...places) - 3} ${AXIS_Y + 12 + at * CLIQUE_GAP}H${Math.max(...places) + 3}`;
  });
  const canvas = {
    title: "Critical difference of mean ranks",
    description: describe({ ...ranks, cliques }),
    width: right + RANK_ROOM + widest(labels.slice(half), LONGEST_NAME) + 2,
    height: namesTop + (half - 1) * LINE_HEIGHT + 12,
  };
  const bars = markup`<path d="${joins}" stroke="${GOOD}" stroke-width="4" stroke-linecap="round"/>`;
  return drawChart(canvas, [bar, axis, pointers, joins.length > 0 && bars]);
}
