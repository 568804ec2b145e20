import { listOf } from "@mlee/core-data/text";
import type { Pairwise } from "@mlee/results";
import { CHART_WIDTH, type Chart, drawChart } from "../drawing/chart.ts";
import { drawMatrix } from "../drawing/matrix.ts";
import { BAD, GOOD, GRID, MUTED } from "../drawing/palette.ts";
import { type Content, type Markup, markup } from "../markup.ts";
import { pValue } from "../numbers.ts";

/** With more learners a cell has room for its sign alone. */
export const MAX_WITH_P_VALUES = 10;

type Outcome = "better" | "worse" | "undecided";

function sign(outcome: Outcome, x: number, y: number): Markup {
  if (outcome === "better") return markup`<path d="M${x} ${y - 4}l4.5 8h-9z" fill="${GOOD}"/>`;
  if (outcome === "worse") return markup`<path d="M${x} ${y + 4}l4.5-8h-9z" fill="${BAD}"/>`;
  return markup`<circle cx="${x}" cy="${y}" r="1.5" fill="${MUTED}"/>`;
}

function key(top: number, hasFigures: boolean): Markup {
  const texts = {
    better: "row is better",
    worse: "row is worse",
    ...(!hasFigures && { undecided: "could be chance" }),
  };
  const entries = Object.entries(texts).map(
    ([outcome, text], at) =>
      markup`${sign(outcome as Outcome, 16 + at * 100, top + 16)}<text x="${26 + at * 100}" y="${top + 20}">${text}</text>`,
  );
  return markup`<g fill="${MUTED}" font-size="11">${entries}</g>`;
}

/** The labels come best first. */
type Tests = Pick<Pairwise, "labels" | "adjustedP">;

/** What the matrix shows, in words. */
export function pairwiseFindings({ labels, adjustedP }: Tests, alpha: number): string[] {
  const findings = labels.flatMap((label, row) => {
    const beaten = labels.filter((_, column) => row < column && adjustedP[row][column] <= alpha);
    return beaten.length === 0 ? [] : `${label} is better than ${listOf(beaten, "and", Infinity)}.`;
  });
  const isAll = adjustedP.every((line, row) => line.every((p, column) => row === column || p <= alpha));
  return isAll ? findings : [...findings, `Every ${findings.length > 0 ? "other " : ""}difference could be chance.`];
}

export function pairwiseChart({ labels, adjustedP }: Tests, alpha: number): Chart {
  const hasFigures = labels.length <= MAX_WITH_P_VALUES;
  const [cellWidth, cellHeight] = hasFigures ? [labels.length > 4 ? 48 : 68, 32] : [20, 20];
  const { left, top, width, bottom, frame } = drawMatrix({ rows: labels, columns: labels, cellWidth, cellHeight });
  const outcomeOf = (row: number, column: number): Outcome => {
    if (!(adjustedP[row][column] <= alpha)) return "undecided";
    return row < column ? "better" : "worse";
  };
  const cell = (row: number, column: number): Content => {
    const [x, y] = [left + column * cellWidth, top + row * cellHeight];
    const box = markup`M${x} ${y}h${cellWidth}v${cellHeight}h-${cellWidth}z`;
    if (row === column) return markup`<path d="${box}" fill="${GRID}" fill-opacity=".6"/>`;
    const outcome = outcomeOf(row, column);
    const middle = x + cellWidth / 2;
    const figure = pValue(adjustedP[row][column]);
    if (hasFigures && outcome === "undecided") {
      return markup`<text x="${middle}" y="${y + 20}" fill="${MUTED}">${figure}</text>`;
    }
    const tint = outcome === "better" ? GOOD : BAD;
    return [
      outcome !== "undecided" && markup`<path d="${box}" fill="${tint}" fill-opacity=".14"/>`,
      sign(outcome, middle, y + 10),
      hasFigures && markup`<text x="${middle}" y="${y + 27}">${figure}</text>`,
    ];
  };
  const cells = labels.map((_, row) => labels.map((_, column) => cell(row, column)));
  const description = pairwiseFindings({ labels, adjustedP }, alpha).join(" ");
  const canvas = { title: "Pairwise tests", description, height: bottom + 28 };
  const body = markup`<g text-anchor="middle" font-size="11">${cells}</g>${frame}${key(bottom, hasFigures)}`;
  return drawChart({ ...canvas, width: Math.max(width, CHART_WIDTH - 40) }, body);
}
