import type { Command } from "commander";

/**
 * METAL's programs spell long flags with one dash, as in `-regr` and `-fn`. This gives them their second dash,
 * and leaves alone whatever is the value of another flag, such as the `-fn` in `-at -fn`.
 */
export function withLongFlags(command: Command, args: readonly string[]): string[] {
  const rewritten = [...args];
  for (let at = 0; at < args.length && args[at] !== "--"; at++) {
    const word = args[at];
    const option =
      command.options.find(({ short, long }) => word === short || word === long) ??
      command.options.find(({ long }) => word.startsWith("-") && `-${word}` === long);
    if (option?.long === `-${word}` && word !== option.short) rewritten[at] = option.long;
    if (option?.required) at++;
  }
  return rewritten;
}
