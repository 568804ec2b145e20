// Results go to standard output; progress, notes and warnings go to standard error.
import { onOneLine } from "@mlee/core-data/text";

import { stdout } from "./stdout.ts";

export { onOneLine, stdout };

/** The escapes are JSON's own, so JSON keeps its meaning. */
function printable(text: string): string {
  return text.replace(/[^\n\t]+/g, onOneLine);
}

/** Text for people. Data is written by the formats' writers, untouched. */
export function print(text: string): void {
  stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
