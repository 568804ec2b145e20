// Results go to standard output; progress, notes and warnings go to standard error.

/** Names come from users' files, and a control character in one could rewrite the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Text for people. Data is written by the formats' writers, untouched. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
