import { type Content, markup } from "../markup.ts";
import { INK, PAPER } from "./palette.ts";
import { FONT_SIZE } from "./text.ts";

/** Fits a phone, and a column of a paper, without scaling. */
export const CHART_WIDTH = 360;

/** A finished picture. */
export interface Chart {
  readonly title: string;
  /** What it shows, for those who cannot see it. It is in the SVG too. */
  readonly description: string;
  readonly width: number;
  /** One `<svg>` element with its own colours and font, which can go into a page or a file as it is. */
  readonly svg: string;
}

interface Canvas {
  readonly title: string;
  readonly description: string;
  readonly width?: number;
  readonly height: number;
}

export function drawChart({ title, description, ...size }: Canvas, body: Content): Chart {
  const [width, height] = [Math.ceil(size.width ?? CHART_WIDTH), Math.ceil(size.height)];
  const { source } = markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" \
viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" \
fill="${INK}"><title>${title}</title><desc>${description}</desc>\
<rect width="${width}" height="${height}" fill="${PAPER}"/>${body}</svg>`;
  return { title, description, width, svg: source };
}
