// A square table of cells with names along its top and its left side.
import { type Markup, markup } from "../markup.ts";
import { GRID, MUTED, RULE } from "./palette.ts";
import { fitted, textWidth, widest } from "./text.ts";

interface MatrixOptions {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly rowTitle?: string;
  readonly columnTitle?: string;
  readonly cellWidth: number;
  readonly cellHeight: number;
}

export interface Matrix {
  /** The top left corner of the first cell. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly bottom: number;
  readonly frame: Markup;
}

const LONGEST_NAME = 130;
const TITLE_ROOM = 20;
/** The sine and cosine of the angle at which names too long for their column are set. */
const [RISE, RUN] = [0.77, 0.64];

export function drawMatrix({ rows, columns, rowTitle, columnTitle, cellWidth, cellHeight }: MatrixOptions): Matrix {
  const longest = widest(columns, LONGEST_NAME);
  const isSlanted = longest > cellWidth - 4;
  const left = (rowTitle === undefined ? 0 : TITLE_ROOM) + widest(rows, LONGEST_NAME) + 10;
  const top = (columnTitle === undefined ? 0 : TITLE_ROOM) + (isSlanted ? Math.ceil(RISE * longest) + 16 : 20);
  const [right, bottom] = [left + columns.length * cellWidth, top + rows.length * cellHeight];
  const middleOf = (column: number): number => left + (column + 0.5) * cellWidth;
  const nameEnds = columns.map((name, at) => middleOf(at) + RUN * Math.min(longest, textWidth(name)) + 4);

  const columnNames = columns.map((name, at) =>
    isSlanted
      ? markup`<text transform="translate(${middleOf(at) + 2} ${top - 5})rotate(-50)">${fitted(name, longest)}</text>`
      : markup`<text x="${middleOf(at)}" y="${top - 6}">${name}</text>`,
  );
  const rowNames = rows.map(
    (name, at) =>
      markup`<text x="${left - 7}" y="${top + (at + 0.5) * cellHeight + 4}">${fitted(name, LONGEST_NAME)}</text>`,
  );
  const lines = [
    rows.map((_, at) => markup`M${left} ${top + at * cellHeight}H${right}`),
    columns.map((_, at) => markup`M${left + at * cellWidth} ${top}V${bottom}`),
  ];
  const frame = markup`<path d="${lines}" stroke="${GRID}"/>\
<path d="M${left} ${top}H${right}V${bottom}H${left}Z" fill="none" stroke="${RULE}"/>\
<g text-anchor="${isSlanted ? "start" : "middle"}">${columnNames}</g><g text-anchor="end">${rowNames}</g>\
<g text-anchor="middle" fill="${MUTED}"><text x="${(left + right) / 2}" y="13">${columnTitle}</text>\
<text transform="translate(13 ${(top + bottom) / 2})rotate(-90)">${rowTitle}</text></g>`;
  return { left, top, width: Math.max(right + 2, ...(isSlanted ? nameEnds : [])), bottom, frame };
}
