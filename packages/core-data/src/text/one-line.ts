/** Control characters, line separators and changes of writing direction: in a user's file, one could rewrite the terminal. */
const UNSEEN = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escaped(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A user's text with its line breaks and other unseen characters written as JSON's escapes. */
export function onOneLine(text: string): string {
  return text.replace(UNSEEN, escaped);
}
