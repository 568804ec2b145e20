// There is no font to measure with, so widths are estimated for Helvetica and its look-alikes, on the generous side.
import { displayWidth } from "@mlee/core-data/internal";
import { type Markup, markup } from "../markup.ts";

export const FONT_SIZE = 12;

function emsOf(character: string): number {
  if (character > "\u10ff") return [0, 0.75, 1.05][displayWidth(character)];
  if (character > "~") return 0.68;
  if (" ijlft.,:;!|'()[]/-rI".includes(character)) return 0.32;
  if ("mwMW@%".includes(character)) return 0.9;
  return character >= "A" && character <= "Z" ? 0.72 : 0.57;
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
