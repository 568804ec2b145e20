// The language of field specs: `%DS`, `stats.Error`, `MAX(dct.Skew.*)`, `ACC(stats.Error)`.

import { MleeError, messageOf } from "@mlee/core-data";
import { didYouMean, listOf, literalPattern, quote, wholePattern } from "@mlee/core-data/text";
import type { Breakup, Experiment } from "./experiment.ts";
import { FILE_KINDS, type FileKind } from "./find-files.ts";
import type { Subject } from "./subjects.ts";

interface Special {
  /** The breakups in which it has a meaning; all if absent. */
  readonly breakups?: readonly Breakup[];
  readonly isNumber?: boolean;
  textOf(subject: Subject, experiment: Experiment): string | undefined;
}

const SPECIALS: ReadonlyMap<string, Special> = new Map<string, Special>([
  ["%DS", { textOf: (_, experiment) => experiment.stem }],
  ["%DIR", { textOf: (_, experiment) => experiment.folder }],
  ["%LA", { breakups: ["la", "foldla", "lapair"], textOf: (subject) => subject.learner }],
  ["%LA1", { breakups: ["lapair"], textOf: (subject) => subject.learner }],
  ["%LA2", { breakups: ["lapair"], textOf: (subject) => subject.other }],
  ["%REP", { breakups: ["foldla"], isNumber: true, textOf: (subject) => subject.repeat }],
  ["%FLD", { breakups: ["foldla"], isNumber: true, textOf: (subject) => subject.fold }],
]);

const PLACEHOLDER = /%(?:LA[12]?|REP|FLD)\b/g;
const AGGREGATES = ["AVG", "SUM", "COUNT", "MIN", "MAX"] as const;

export type Aggregate = (typeof AGGREGATES)[number];

export type Field =
  | { readonly type: "special"; readonly special: Special }
  | { readonly type: "line"; readonly kind: FileKind; readonly name: string }
  | { readonly type: "aggregate"; readonly aggregate: Aggregate; readonly kind: FileKind; readonly name: string }
  | { readonly type: "accuracy"; readonly of: Field };

/** The field inside any `ACC(...)`. */
export function innermost(field: Field): Exclude<Field, { type: "accuracy" }> {
  return field.type === "accuracy" ? innermost(field.of) : field;
}

export function hasPlaceholder(name: string): boolean {
  return name.search(PLACEHOLDER) >= 0;
}

/** Puts the row's learners and fold in place of `%LA` and its kin. */
export function fillIn(name: string, subject: Subject, experiment: Experiment, isPattern = false): string {
  const encode = isPattern ? literalPattern : String;
  return name.replace(PLACEHOLDER, (word) => encode(SPECIALS.get(word)?.textOf(subject, experiment) ?? word));
}

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  "[:alpha:]": "A-Za-z",
  "[:alnum:]": "A-Za-z0-9",
  "[:digit:]": "0-9",
  "[:lower:]": "a-z",
  "[:upper:]": "A-Z",
  "[:space:]": "\\s",
};

/** A pattern that must match a whole name. Those of Perl's spellings that JavaScript would misread are translated. */
export function toRegExp(pattern: string): RegExp {
  const source = pattern
    .replace(/^\(\?i\)/, "")
    .replace(/\\.|\[:[a-z]+:\]/g, (token) => (/^\\[AzZ]$/.test(token) ? "" : (POSIX_CLASSES[token] ?? token)));
  return wholePattern(source, pattern.startsWith("(?i)") ? "i" : "");
}

function specialNamed(word: string, breakup: Breakup): Special {
  const special = SPECIALS.get(word.toUpperCase());
  if (special === undefined) {
    const hint = didYouMean(word, SPECIALS.keys()) || ` There are ${listOf([...SPECIALS.keys()])}.`;
    throw new MleeError("usage", `there is no special field ${quote(word)}.${hint}`);
  }
  if (special.breakups === undefined || special.breakups.includes(breakup)) return special;
  throw new MleeError(
    "usage",
    `${word} needs -breakup ${listOf(special.breakups, "or")}, but the breakup is ${breakup}`,
  );
}

function parseReference(text: string, breakup: Breakup): { kind: FileKind; name: string } {
  const [, prefix = "", rest = text] = /^(\w+)\.(.+)$/.exec(text) ?? [];
  const kind = FILE_KINDS.find((known) => known === prefix.toLowerCase());
  if (kind === undefined) {
    const meant = FILE_KINDS.map((known) => `${known}.${rest}`);
    const hint = prefix !== "" && didYouMean(prefix, FILE_KINDS) ? didYouMean(text, meant) : "";
    const expected = "must start with the file that holds it: stats., results. or dct., as in stats.Error.";
    throw new MleeError("usage", `the field ${quote(text)} ${expected}${hint}`);
  }
  for (const [word] of rest.matchAll(PLACEHOLDER)) specialNamed(word, breakup);
  return { kind, name: rest.trim().replace(/\s+/g, " ") };
}

function parseFunction(word: string, argument: string, breakup: Breakup): Field {
  if (word.toUpperCase() === "ACC") return { type: "accuracy", of: parseField(argument, breakup) };
  const aggregate = AGGREGATES.find((known) => known === word.toUpperCase());
  if (aggregate === undefined) {
    const names = [...AGGREGATES, "ACC"];
    const hint = didYouMean(word, names) || ` There are ${listOf(names)}.`;
    throw new MleeError("usage", `there is no function ${quote(word)}.${hint}`);
  }
  const { kind, name } = parseReference(argument.trim(), breakup);
  try {
    toRegExp(name);
  } catch (error) {
    const expected = `${aggregate} takes a regular expression, such as dct.Attr_.* for all that start with Attr_`;
    throw new MleeError("usage", `${expected} (${messageOf(error)})`);
  }
  return { type: "aggregate", aggregate, kind, name };
}

export function parseField(spec: string, breakup: Breakup): Field {
  const text = spec.trim();
  if (text.startsWith("%")) return { type: "special", special: specialNamed(text, breakup) };
  const call = /^(\w+)\s*\((.*)$/.exec(text);
  if (call === null) return { type: "line", ...parseReference(text, breakup) };
  if (!text.endsWith(")")) throw new MleeError("usage", `the field ${quote(text)} lacks its closing bracket`);
  return parseFunction(call[1], call[2].slice(0, -1), breakup);
}
