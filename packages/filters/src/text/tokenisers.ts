import { option } from "@mlee/core-data";
import { type Choice, choice, nestedSpec } from "../compose/nested-spec.ts";
import { POSITIVE_COUNT, TEXT } from "../shared/options.ts";

export type Tokeniser = (text: string) => readonly string[];

const WEKA = "weka.core.tokenizers";
const WEKA_DELIMITERS = " \r\n\t.,;:'\"()?!";
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** Weka prints its delimiters with backslashes. */
function unescaped(text: string): string {
  return text.replace(/\\([nrt'"\\%])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

function matching(pattern: RegExp): Tokeniser {
  return (text) => text.match(pattern) ?? [];
}

/** Without delimiters, a word is a run of letters and digits of any script, which an apostrophe may join. */
function wordsBetween(delimiters: string | undefined): Tokeniser {
  if (delimiters === undefined) return matching(/[\p{L}\p{M}\p{N}]+(?:['’][\p{L}\p{M}\p{N}]+)*/gu);
  const spelt = Array.from(delimiters, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return matching(new RegExp(`[^${spelt.join("")}]+`, "gu"));
}

function runsOf(units: readonly string[], min: number, max: number, joint: string): string[] {
  const runs: string[] = [];
  for (let start = 0; start < units.length; start++) {
    let run = units[start];
    for (let length = 1; length <= max && start + length <= units.length; length++) {
      if (length > 1) run += joint + units[start + length - 1];
      if (length >= min) runs.push(run);
    }
  }
  return runs;
}

function tokeniserChoices(): Choice<Tokeniser>[] {
  const delimiters = option(TEXT.optional(), {
    flag: "-delimiters",
    translate: unescaped,
    help: "characters that separate words",
  });
  const lengths = {
    min: option(POSITIVE_COUNT.default(1), { flag: "-min", help: "minimum length of an n-gram" }),
    max: option(POSITIVE_COUNT.default(3), { flag: "-max", help: "maximum length of an n-gram" }),
  };
  const check = ({ min, max }: { min: number; max: number }): string | undefined =>
    min > max ? `min must be at most max, got ${min} and ${max}` : undefined;
  const defaults = (): { delimiters: string } => ({ delimiters: WEKA_DELIMITERS });
  return [
    choice(
      { name: "words", aliases: [{ name: `${WEKA}.WordTokenizer`, defaults }], options: { delimiters } },
      (options) => wordsBetween(options.delimiters),
    ),
    choice({ name: "letters", aliases: [`${WEKA}.AlphabeticTokenizer`] }, () => matching(/[A-Za-z]+/g)),
    choice(
      {
        name: "ngrams",
        aliases: [{ name: `${WEKA}.NGramTokenizer`, defaults }],
        options: { ...lengths, delimiters },
        check,
      },
      (options): Tokeniser => {
        const words = wordsBetween(options.delimiters);
        return (text) => runsOf(words(text), options.min, options.max, " ");
      },
    ),
    choice(
      { name: "characters", aliases: [`${WEKA}.CharacterNGramTokenizer`], options: lengths, check },
      ({ min, max }): Tokeniser =>
        (text) =>
          runsOf(Array.from(text), min, max, ""),
    ),
  ];
}

export const TOKENISERS = nestedSpec("tokens", tokeniserChoices);
