import type { Chart } from "../drawing/chart.ts";
import { type Content, type Markup, markup } from "../markup.ts";

/** A chart with a name that is safe for a file, and that no other chart of the report has. */
export interface NamedChart extends Chart {
  /** Ends in `.svg`. */
  readonly fileName: string;
}

/** With the experiment's name before it, a file's name must still fit in 255 bytes. */
const LONGEST_PART_BYTES = 110;

/** The share of the page's width that a chart takes. One that is `grown` is enlarged to a half, where there is room. */
type Size = "third" | "grown" | "half" | "whole";

export function sizeOf({ width }: Chart): Size {
  return width <= 440 ? "third" : width <= 700 ? "half" : "whole";
}

function fileNamePart(text: string): string {
  const characters = [...text.replace(/[^\w\u00c0-\u1fff\u3041-\ud7ff]+/g, "-").slice(0, LONGEST_PART_BYTES)];
  while (Buffer.byteLength(characters.join("")) > LONGEST_PART_BYTES) characters.pop();
  return characters.join("").replace(/^-|-$/g, "");
}

/** Puts a chart into the page, with a note on how to read it. */
export type ShowChart = (chart: Chart, note?: Content, size?: Size) => Markup;

/** The charts of one report. */
export class Gallery {
  readonly charts: NamedChart[] = [];
  /** In small letters, since some file systems do not tell them from capitals. */
  readonly #taken = new Set<string>();

  /** The files' names will start with `subject`. */
  about(subject: string): ShowChart {
    const start = fileNamePart(subject) || "chart";
    return (chart, note, size = sizeOf(chart)) => {
      const fileName = this.#claim(`${start}_${fileNamePart(chart.title.toLowerCase())}`);
      this.charts.push({ ...chart, fileName });
      return markup`<figure class="${size}" data-file="${fileName}"><figcaption><span>${chart.title}</span></figcaption>\
<div class="scroll">${{ source: chart.svg }}</div>${note && markup`<p class="note">${note}</p>`}</figure>\n`;
    };
  }

  #claim(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.#taken.has(name.toLowerCase()); number++) name = `${wanted}-${number}`;
    this.#taken.add(name.toLowerCase());
    return `${name}.svg`;
  }
}
