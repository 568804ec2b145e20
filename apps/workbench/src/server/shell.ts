import { createHash } from "node:crypto";
import { shellWord } from "@mlee/core-data/text";

/** Commands of mlee, each given as its words, joined so that each runs only if the one before succeeded. */
export function shellLine(...commands: readonly (readonly string[])[]): string {
  return commands.map((words) => ["mlee", ...words.map(shellWord)].join(" ")).join(" &&\n");
}

/** A short mark for the name of a file that a command writes, so that different commands write different files. */
export function markOf(...commands: readonly (readonly string[])[]): string {
  return createHash("sha256").update(JSON.stringify(commands)).digest("hex").slice(0, 6);
}

/** A flag before each of its values. */
export function repeated(flag: string, values: readonly string[]): string[] {
  return values.flatMap((value) => [flag, value]);
}

/** Nothing for the seed that every command has by default. */
export function seedWords(seed: number): string[] {
  return seed === 1 ? [] : ["--seed", `${seed}`];
}
