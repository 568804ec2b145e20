// There is no font to measure with, so widths are estimated: for DejaVu Sans, which stands in for Helvetica on a bare
// Linux, and is wider than the others that may.
import { displayWidth } from "@mlee/core-data/text";
import { type Markup, markup } from "../markup.ts";

export const FONT_SIZE = 12;

function emsOf(character: string): number {
  if (character > "\u10ff") return [0, 1, 1.05][displayWidth(character)];
  if (character > "~") return 0.7;
  if (" ijl.,:;|'/I".includes(character)) return 0.31;
  if ("ftr!()[]-".includes(character)) return 0.39;
  if ("wM<>=+#~^&".includes(character)) return 0.84;
  if ("mW@%".includes(character)) return 0.98;
  return character >= "A" && character <= "Z" ? 0.73 : 0.63;
}

export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of text) ems += emsOf(character);
  return ems * size;
}

export function widest(texts: readonly string[], most = Infinity): number {
  return Math.min(most, Math.ceil(texts.reduce((width, text) => Math.max(width, textWidth(text)), 0)));
}

/** Cut in the middle, since names that start alike tend to differ at the end. */
export function shorten(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const characters = [...text];
  let [start, end] = ["", ""];
  for (let at = 0; ; at++) {
    const [longerStart, longerEnd] = [start + characters[at], characters[characters.length - 1 - at] + end];
    if (textWidth(`${longerStart}…${longerEnd}`) > width) return `${start}…${end}`;
    [start, end] = [longerStart, longerEnd];
  }
}

/** What goes inside a `<text>`: the name as far as it fits, with the whole of it as a tooltip. */
export function fitted(name: string, width: number): Markup {
  const shown = shorten(name, width);
  return shown === name ? markup`${name}` : markup`${shown}<title>${name}</title>`;
}
