// Which measure ranks: the one that a user names, or one that suits the classes.
import { MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { didYouMean, formatNumber, listOf, quote } from "@mlee/core-data/text";
import { type Measure, measures, optionalMeasures } from "./catalogue.ts";
import { rarerClass } from "./class-tally.ts";

/** The measures that can be about one class. */
const PER_CLASS = ["F1", "PRAUC", "Precision", "Recall"];
const SPELLINGS: Readonly<Record<string, string>> = { BalancedError: "balanced-error", PRAUC: "pr-auc" };
const SYNONYMS = new Map([
  ["rocauc", "auc"],
  ["averageprecision", "prauc"],
]);
/** From this share on, always answering the largest class has an error that few learners clearly beat. */
const DOMINANT_SHARE = 0.9;

function spellingOf({ kind }: Measure): string {
  return SPELLINGS[kind] ?? kind.toLowerCase();
}

/** A name is one word of a result line, where a colon ends the key. */
function escaped(label: string): string {
  return label.replace(/[\s:%\p{Cc}]/gu, encodeURIComponent);
}

/** The code of a class that a user has named. Letter case matters only where it tells two classes apart. */
export function classCodeOf(label: string, classes: readonly string[]): number {
  if (classes.includes(label)) return classes.indexOf(label);
  const alike = classes.filter((known) => known.toLowerCase() === label.trim().toLowerCase());
  if (alike.length === 1) return classes.indexOf(alike[0]);
  const hint = didYouMean(label, classes) || ` The classes are ${listOf(classes.map(quote))}.`;
  throw new MleeError("usage", `there is no class ${quote(label)}.${hint}`);
}

function findMeasure(word: string, isNumeric: boolean): Measure {
  const plain = word.toLowerCase().replace(/[-_\s]/g, "");
  const all = [...measures, ...optionalMeasures];
  const isNamed = ({ kind }: Measure): boolean => kind.toLowerCase() === (SYNONYMS.get(plain) ?? plain);
  const suited = all.filter(({ task }) => (task === "regression") === isNumeric);
  const found = suited.find(isNamed);
  if (found !== undefined) return found;
  const spellings = suited.map(spellingOf);
  const advice = ` Use ${listOf(spellings, "or", Infinity)}.`;
  const problem = all.some(isNamed)
    ? `the measure ${quote(word)} is not for ${isNumeric ? "a numeric target" : "classes"}.${advice}`
    : `there is no measure ${quote(word)}.${didYouMean(word, spellings) || advice}`;
  throw new MleeError("usage", problem);
}

/**
 * Reads a measure as users spell it, such as `auc` or `recall:CLASS`, or by its name, such as `Recall(CLASS)`.
 * `classes` is empty for a numeric target. With `classCounts`, a measure of the rarer of two classes gets that class's
 * code, so that a sample in which the other class is rarer cannot change its meaning.
 */
export function parseMeasure(text: string, classes: readonly string[], classCounts?: Iterable<number>): Measure {
  const [, word = text, typed, named] = /^([^:(]*)(?::(.*)|\((.*)\))$/s.exec(text) ?? [];
  const measure = findMeasure(word, classes.length === 0);
  const label = typed ?? classes.find((known) => escaped(known) === named) ?? named;
  if (!PER_CLASS.includes(measure.kind)) {
    if (label === undefined) return measure;
    throw new MleeError(
      "usage",
      `${spellingOf(measure)} is about all classes; only f1, pr-auc, precision and recall take one`,
    );
  }
  if (label !== undefined) {
    const classCode = classCodeOf(label, classes);
    const summary = `${measure.summary.split(", of the rarer")[0]}, of the class ${quote(classes[classCode])}`;
    return { ...measure, name: `${measure.kind}(${escaped(classes[classCode])})`, classCode, summary };
  }
  const classCode = classCounts && rarerClass(Float64Array.from(classCounts));
  if (classCode !== undefined) return { ...measure, classCode };
  if (classes.length <= 2 || measures.includes(measure)) return measure;
  const example = quote(`${spellingOf(measure)}:${classes[0]}`);
  throw new MleeError("usage", `with ${classes.length} classes, ${spellingOf(measure)} needs one, as in ${example}`);
}

/** The measure to rank by if one class is so common that the error says little, with the reason. Otherwise undefined. */
export function measureForImbalance(
  classCounts: Iterable<number>,
  classes: readonly string[],
): { measure: Measure; reason: string } | undefined {
  const counts = [...classCounts];
  const largest = Math.max(...counts);
  const share = largest / sumOf(counts);
  if (!(share >= DOMINANT_SHARE && share < 1)) return undefined;
  const percent = formatNumber(Math.floor(1000 * share + 1e-9) / 10);
  const reason = `${percent}% of the rows are ${quote(classes[counts.indexOf(largest)])}, so the error says little`;
  return { measure: parseMeasure("AUC", classes), reason: `ranked by AUC: ${reason}` };
}
