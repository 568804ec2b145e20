// The shipped adapters hand their arguments to tools that can read, write and load files. Every worker has these
// adapters without having chosen them, so from a queue they get only words that are known to be settings.

import { splitWords, wholeText } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Step } from "@mlee/runner";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const WEKA_CLASS = /^weka\.(classifiers|core|attributeSelection|filters|estimators|clusterers)(\.[a-z]\w*)*\.[A-Z]\w*$/;
/** The flags with which Weka's evaluation loads and saves files are in lower case. After any other stands only a number or a class. */
const WEKA_FLAG = /^(--|-[A-Z]\d?)$/;

type Rule = (word: string, before: string | undefined) => boolean;

function isWekaSetting(word: string, before: string | undefined): boolean {
  // A nested scheme is one word, as in -K "weka.classifiers.functions.supportVector.RBFKernel -G 0.1".
  const parts = word.trim().split(/\s+/);
  if (parts.length > 1) return parts.every((part, at) => isWekaSetting(part, parts[at - 1]));
  return WEKA_CLASS.test(word) || WEKA_FLAG.test(word) || (NUMBER.test(word) && before !== undefined);
}

const RULES: Readonly<Record<string, Rule>> = {
  weka: isWekaSetting,
  // Flags and numbers in pairs: the first word that is left over would be the file to read, and the next to write.
  libsvm: (word, before) => (before?.match(/^-[a-pr-z]/) ? NUMBER.test(word) : /^-([a-z]|w-?\d+)$/.test(word)),
  rpart: (word) => /^\w+=/.test(word) && NUMBER.test(word.slice(word.indexOf("=") + 1)),
  sklearn: (word) => /^[A-Za-z]\w*(=[\w\s.,:+\-()[\]{}'"]*)?$/.test(word),
};

const VALUE_FLAGS = ["-a", "-at", "-ae"];

/** Why a shipped adapter must not run with these arguments, if so. Other programs are their owner's business. */
export function checkAdapterArguments({ name, args }: NonNullable<Step["program"]>): string | undefined {
  const adapter = /^run_[cr]la_(weka|libsvm|rpart|sklearn)(\.\w+)?$/i.exec(name)?.[1].toLowerCase();
  if (adapter === undefined) return undefined;
  for (let at = 0; at < args.length; at++) {
    if (!VALUE_FLAGS.includes(args[at])) continue;
    const words = splitWords(args[++at] ?? "").map(wholeText);
    const isUnpaired = adapter === "libsvm" && /^-[a-pr-z]/.test(words.at(-1) ?? "");
    const refused = isUnpaired ? words.at(-1) : words.find((word, place) => !RULES[adapter](word, words[place - 1]));
    if (refused === undefined) continue;
    const advice = "start the workers with --any-arguments if you trust all who can reach the queue";
    return `${name}: the argument ${quote(refused)} might name a file or code on the worker; ${advice}`;
  }
  return undefined;
}
