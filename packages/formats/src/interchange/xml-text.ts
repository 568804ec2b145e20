const NAMED = new Map(Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" }));

/** For text and for attribute values. Line ends and tabs are escaped too, since a parser would normalise them. */
export function xmlText(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => NAMED.get(character) ?? `&#${character.charCodeAt(0)};`);
}
