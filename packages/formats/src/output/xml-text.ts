const NAMED = new Map(Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" }));

/** For text and for attribute values. Line ends and tabs are escaped too, since a parser would normalise them. */
export function xmlText(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => NAMED.get(character) ?? `&#${character.charCodeAt(0)};`);
}

/** Workbooks and model files spell a character that XML lacks as _xHHHH_. These are replacers for `String.replace`. */
export const escapedUnit = (unit: string): string =>
  `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
export const unescapedUnit = (_: string, code: string): string => String.fromCharCode(Number.parseInt(code, 16));
