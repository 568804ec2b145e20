// Results go to standard output; progress, notes and warnings go to standard error.
import { onOneLine, withoutSecrets } from "@mlee/core-data/text";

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

/** A message may quote any argument, also a URL that was given where none is expected. */
export function note(text: string): void {
  const values = process.argv.map((word) => word.replace(/^--[\w-]+=/, "")).filter((word) => word.includes("://"));
  const safe = values.reduce((shown, url) => shown.split(url).join(withoutSecrets(url)), text);
  process.stderr.write(`${printable(safe)}\n`);
}
