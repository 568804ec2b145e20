import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import { type Breakup, type Experiment, splitKey } from "./experiment.ts";
import { type Field, innermost, toRegExp } from "./fields.ts";
import { FILE_KINDS } from "./find-files.ts";

/** By `KIND.NAME`, the levels at which some experiments have lines. */
export type Vocabulary = Map<string, Set<Breakup>>;

export function learnVocabulary(vocabulary: Vocabulary, experiment: Experiment): void {
  for (const kind of FILE_KINDS) {
    for (const key of experiment.files[kind]?.values.keys() ?? []) {
      const { name, level } = splitKey(key, experiment);
      const spec = `${kind}.${name}`;
      vocabulary.set(spec, (vocabulary.get(spec) ?? new Set<Breakup>()).add(level));
    }
  }
}

function hintFor(field: Field, vocabulary: Vocabulary): string {
  const inner = innermost(field);
  if (inner.type === "special") return "";
  const { kind, name } = inner;
  const names = [...vocabulary.keys()]
    .filter((spec) => spec.startsWith(`${kind}.`))
    .map((spec) => spec.slice(kind.length + 1));
  if (inner.type === "aggregate") {
    const pattern = toRegExp(name);
    const matched = names.find((known) => pattern.test(known));
    if (matched !== undefined) {
      const example = `${inner.aggregate}(${kind}.${matched} \\S+ \\d+ \\d+)`;
      return ` Its lines have qualifiers: choose another -breakup, or spell them out, as in '${example}' for all folds.`;
    }
    if (names.length > 0) return " The pattern is a regular expression, and must match a whole name.";
  }
  const levels = vocabulary.get(`${kind}.${name}`);
  if (levels !== undefined) return ` Its lines need -breakup ${listOf([...levels].sort(), "or")}.`;
  const elsewhere = FILE_KINDS.find((other) => vocabulary.has(`${other}.${name}`));
  if (elsewhere !== undefined) return ` Did you mean "${elsewhere}.${name}"?`;
  if (names.length === 0) return ` No .${kind} file was read.`;
  return didYouMean(name, names).replace('"', `"${kind}.`) || ` The names there are ${listOf(names, "and", 12)}.`;
}

/** Says that a field was found in no file, and what the user may have meant. */
export function explainAbsence(spec: string, field: Field, vocabulary: Vocabulary): string {
  return `no row has a value for ${quote(spec)}.${hintFor(field, vocabulary)}`;
}
