// Results go to standard output; progress, notes and warnings go to standard error.

/** Control characters, line separators and changes of writing direction: in a user's file, one could rewrite the terminal. */
const UNSEEN = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escaped(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function onOneLine(text: string): string {
  return text.replace(UNSEEN, escaped);
}

/** The escapes are JSON's own, so JSON keeps its meaning. */
function printable(text: string): string {
  return text.replace(UNSEEN, (found) => (found === "\n" || found === "\t" ? found : escaped(found)));
}

/** Text for people. Data is written by the formats' writers, untouched. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
