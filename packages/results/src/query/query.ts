import { MleeError } from "@mlee/core-data";
import { countOf, didYouMean, listOf, quote } from "@mlee/core-data/text";
import { columnOf, type ResultCell } from "./columns.ts";
import { type Breakup, readExperiment } from "./experiment.ts";
import { explainAbsence, learnVocabulary, type Vocabulary } from "./explain-absence.ts";
import { type Field, innermost, parseField } from "./fields.ts";
import { type ExperimentFiles, FILE_KINDS, type FileKind, findExperiments } from "./find-files.ts";
import { createNormaliser, type TimeOptions } from "./normalise-times.ts";
import { subjectsOf } from "./subjects.ts";

/** What to take from result files. */
export interface ResultQuery extends TimeOptions {
  /** Specs such as `%DS`, `stats.Error` and `MAX(dct.Skew.*)`. If absent, what names a row and its main figure. */
  readonly fields?: readonly string[];
  /** What a row is about; `la`, a learner on a data set, if absent. */
  readonly breakup?: Breakup;
  /** Kinds of file that are not to be read. */
  readonly ignore?: readonly FileKind[];
  /** Told, once each, of fields found nowhere, of experiments without rows and of times left missing. */
  readonly onNote?: (note: string) => void;
}

/** The answer to a query: a column per field. */
export interface ResultTable {
  readonly fields: readonly string[];
  readonly rows: readonly (readonly ResultCell[])[];
}

const DEFAULT_FIELDS: Readonly<Record<Breakup, readonly string[]>> = {
  ds: ["%DS", "results.DBSize"],
  la: ["%DS", "%LA", "stats.Error"],
  lapair: ["%DS", "%LA1", "%LA2", "stats.Error %LA1", "stats.Error %LA2"],
  foldla: ["%DS", "%LA", "%REP", "%FLD", "stats.Error"],
};

const NEEDS: Readonly<Record<Breakup, string>> = {
  ds: "lines",
  la: "lines about a learner",
  lapair: "two learners",
  foldla: "lines about a fold",
};

/** Suggestions come from this many experiments, spread over the list, to keep a typing error cheap. */
const SAMPLED_EXPERIMENTS = 50;

function statsNamesIn(fields: readonly Field[]): string[] {
  return fields
    .map(innermost)
    .flatMap((field) => (field.type === "line" && field.kind === "stats" ? [field.name] : []));
}

function sampleVocabulary(found: readonly ExperimentFiles[], statsNames: readonly string[]): Vocabulary {
  const vocabulary: Vocabulary = new Map();
  for (let at = 0; at < found.length; at += Math.ceil(found.length / SAMPLED_EXPERIMENTS)) {
    learnVocabulary(vocabulary, readExperiment(found[at], statsNames));
  }
  return vocabulary;
}

function requireLearner(label: string | undefined, learners: ReadonlySet<string>): void {
  if (label === undefined || learners.has(label)) return;
  const hint = didYouMean(label, learners) || (learners.size > 0 ? ` There are ${listOf([...learners])}.` : "");
  throw new MleeError("usage", `no experiment has a learner ${quote(label)} to give times relative to.${hint}`);
}

/** Tabulates the .results, .stats and .dct files among `paths`, which may be files, folders or glob patterns. */
export async function queryResults(paths: readonly string[], query: ResultQuery = {}): Promise<ResultTable> {
  const { breakup = "la", ignore = [] } = query;
  if (!Object.hasOwn(DEFAULT_FIELDS, breakup)) {
    throw new MleeError("usage", `the breakup must be ds, la, lapair or foldla, got ${quote(breakup)}`);
  }
  const specs = query.fields ?? DEFAULT_FIELDS[breakup];
  const fields = specs.map((spec) => parseField(spec, breakup));
  const kinds = FILE_KINDS.filter((kind) => !ignore.includes(kind));
  if (kinds.length === 0) throw new MleeError("usage", "all three kinds of result file are ignored; keep one");
  const found = await findExperiments(paths, kinds);
  const statsNames = statsNamesIn(fields);

  const notes = new Set<string>();
  const onNote = (note: string): void => void notes.add(note);
  const rows: ResultCell[][] = [];
  const learners = new Set<string>();
  const rowless: string[] = [];
  // Only the rows are kept, so memory does not grow with the files.
  for (const files of found) {
    const experiment = readExperiment(files, statsNames);
    for (const learner of experiment.learners.keys()) learners.add(learner);
    const isEmpty = Object.values(experiment.files).every((file) => file.values.size === 0);
    const subjects = isEmpty ? [] : subjectsOf(experiment, breakup);
    if (subjects.length === 0) {
      rowless.push(quote(files.stem));
      continue;
    }
    const source = { experiment, subjects, normalise: createNormaliser(experiment, query, onNote), onNote };
    const columns = fields.map((field) => columnOf(source, field));
    for (const row of subjects.keys()) rows.push(columns.map((column) => column[row]));
  }
  requireLearner(query.relativeTo, learners);

  if (rowless.length > 0) {
    const advice = breakup === "ds" ? "" : "; -breakup ds gives a row per data set";
    onNote(
      `no rows for ${countOf(rowless.length, "experiment")} without ${NEEDS[breakup]}: ${listOf(rowless)}${advice}`,
    );
  }
  const twin = found.find(({ stem }, index) => stem === found[index + 1]?.stem);
  if (twin !== undefined && !specs.includes("%DIR")) {
    onNote(`${quote(twin.stem)} is in several folders, and has rows for each; the field %DIR tells them apart`);
  }
  const absent = [...specs.keys()].filter((at) => rows.length > 0 && rows.every((row) => row[at] === undefined));
  if (absent.length > 0) {
    const vocabulary = sampleVocabulary(found, statsNames);
    for (const at of absent) onNote(explainAbsence(specs[at], fields[at], vocabulary));
  }
  for (const note of notes) query.onNote?.(note);
  return { fields: specs, rows };
}
