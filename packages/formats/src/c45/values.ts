// C4.5 cannot escape a line break or write an empty name, so these stand as their Unicode pictures.
const PICTURES: Readonly<Record<string, string>> = { "\n": "␊", "\r": "␍", "\0": "␀" };
const PICTURED: Readonly<Record<string, string>> = { "␊": "\n", "␍": "\r", "␀": "\0" };
const EMPTY = "␢";

/** A name or a label as C4.5 files spell it. */
export function escapeC45(text: string): string {
  if (text === "") return EMPTY;
  const escaped = text.replace(/[\\,:|␊␍␀␢]|^[;[ ]|^\?$|\.(?=\s|$)|[^\S \r\n]| (?= |$)/g, "\\$&");
  return escaped.replace(/[\n\r\0]/g, (character) => PICTURES[character]);
}

/** The text that a C4.5 name or label stands for: trimmed, with runs of blanks as one space and escapes undone. */
export function unescapeC45(spelt: string): string {
  if (spelt.trim() === EMPTY) return "";
  return spelt.replace(/\\(.)|\s+|[␊␍␀]/gs, (match, escaped: string | undefined, at: number) => {
    if (escaped !== undefined) return escaped;
    return PICTURED[match] ?? (at === 0 || at + match.length === spelt.length ? "" : " ");
  });
}

/** The text with each escape blanked out, so that a search finds only real syntax, at the same positions. */
export function masked(spelt: string): string {
  return spelt.replace(/\\./gs, "__");
}

export function withoutFinalPeriod(spelt: string): string {
  const period = masked(spelt).search(/\.\s*$/);
  return period < 0 ? spelt : spelt.slice(0, period);
}
