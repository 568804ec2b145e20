// A timer or connection that a plugin or a config file left open would keep the process alive for ever.

import { stdout } from "./stdout.ts";

/** How long such code may go on with work of its own after the command. */
const LINGER_MS = 1000;

let hasUserCode = false;

/** To be called before code that is not ours is loaded. */
export function expectUserCode(): void {
  hasUserCode = true;
}

/** Writes to pipes are not done at once, and would be cut off. */
export function exitWhenPrinted(): void {
  stdout.write("", () => process.stderr.write("", () => process.exit()));
}

/** Makes sure that the process ends, now that its command has. */
export function limitLingering(): void {
  if (hasUserCode) setTimeout(exitWhenPrinted, LINGER_MS).unref();
}
