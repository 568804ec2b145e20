import { CHART_WIDTH, type Chart, drawChart } from "../drawing/chart.ts";
import { type Box, drawFrame } from "../drawing/frame.ts";
import { MUTED, PAPER, RULE } from "../drawing/palette.ts";
import { LABEL_SIZE, placeLabels } from "../drawing/place-labels.ts";
import { linearScale, logScale } from "../drawing/scales.ts";
import { fitted, shorten } from "../drawing/text.ts";
import { type Content, markup } from "../markup.ts";
import { seconds } from "../numbers.ts";
import { dotKey, type Entrant, entrantDot, type RankingMeasure } from "./standings.ts";

/** Shorter times are below what the clock resolves, and are drawn here. */
const MIN_SECONDS = 0.001;
/** Beyond this many, the dots are numbered and the names stand in a key. */
const MAX_NAMED = 10;
const KEY_LINE = 15;

/** The learners that no quicker one matches, quickest first. */
function frontierOf(entrants: readonly Entrant[], sign: number): Entrant[] {
  const frontier: Entrant[] = [];
  for (const entrant of entrants.toSorted((a, b) => a.seconds - b.seconds || sign * (a.value - b.value))) {
    if (sign * entrant.value < sign * (frontier.at(-1)?.value ?? sign * Infinity)) frontier.push(entrant);
  }
  return frontier;
}

function labelAt({ x, y, text }: { x: number; y: number; text: string }, box: Box | undefined): Content {
  if (box === undefined) return undefined;
  const [nearX, nearY] = [Math.min(box.right, Math.max(box.left, x)), Math.min(box.bottom, Math.max(box.top, y))];
  const leader =
    Math.hypot(nearX - x, nearY - y) > 12 && markup`<path d="M${x} ${y}L${nearX} ${nearY}" stroke="${RULE}"/>`;
  // The patch keeps lines from running through the text.
  return markup`${leader}<path d="M${box.left} ${box.top}H${box.right}V${box.bottom}H${box.left}z" fill="${PAPER}"/>\
<text x="${(box.left + box.right) / 2}" y="${box.bottom - 3}">${text}</text>`;
}

function nameKey(entrants: readonly Entrant[], top: number): Content {
  const lines = Math.ceil(entrants.length / 2);
  return entrants.map(({ label }, at) => {
    const [x, y] = [at < lines ? 30 : 200, top + 12 + (at % lines) * KEY_LINE];
    return markup`<text x="${x}" y="${y}" text-anchor="end" fill="${MUTED}">${at + 1}</text>\
<text x="${x + 6}" y="${y}">${fitted(label, 140)}</text>`;
  });
}

export function timeChart(entrants: readonly Entrant[], { name, direction, isPercent, format }: RankingMeasure): Chart {
  const timeOf = (entrant: Entrant): number => Math.max(MIN_SECONDS, entrant.seconds);
  const values = entrants.map(({ value }) => value);
  const margin = (Math.max(...values) - Math.min(...values)) / 20;
  const lowest = Math.min(...values);
  const covered = [Math.max(Math.min(0, lowest), lowest - margin), Math.max(...values)];
  const across = { scale: logScale(entrants.map(timeOf)), title: "CPU seconds (logarithmic)" };
  const frame = drawFrame(across, { scale: linearScale(covered, { isPercent }), title: name }, 196);
  const { x, y } = frame;
  const isNamed = entrants.length <= MAX_NAMED;
  const dots = entrants.map((entrant, at) => ({
    x: x(timeOf(entrant)),
    y: y(entrant.value),
    text: isNamed ? shorten(entrant.label, 100) : String(at + 1),
  }));
  const places = placeLabels(dots, { ...frame, top: 0, right: CHART_WIDTH });
  const [quickest, ...better] = frontierOf(entrants, direction === "lower" ? 1 : -1);
  const steps = better.map((entrant) => markup`H${x(timeOf(entrant))}V${y(entrant.value)}`);
  const { key, height } = dotKey(entrants, frame.end);
  const body = markup`${frame.axes}\
<path d="M${x(timeOf(quickest))} ${y(quickest.value)}${steps}" fill="none" stroke="${RULE}" stroke-dasharray="3 3"/>\
<g font-size="${LABEL_SIZE}"><g text-anchor="middle">${dots.map((dot, at) => labelAt(dot, places[at]))}</g>\
${!isNamed && nameKey(entrants, height)}</g>${dots.map((dot, at) => entrantDot(entrants[at], dot.x, dot.y))}${key}`;
  const findings = entrants.map(
    (entrant) => `${entrant.label}: ${format(entrant.value)} in ${seconds(entrant.seconds)} s.`,
  );
  const keyHeight = isNamed ? 0 : 4 + Math.ceil(entrants.length / 2) * KEY_LINE;
  return drawChart(
    { title: `${name} against time`, description: findings.join(" "), height: height + keyHeight },
    body,
  );
}
