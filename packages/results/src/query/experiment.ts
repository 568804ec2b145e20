// A key does not say where its name ends and its qualifiers begin, so learners and folds are found from lines of a
// known shape, and the other keys are then read in their light.
import { measures } from "@mlee/evaluation";
import { compareText, type ExperimentFiles, FILE_KINDS, type FileKind } from "./find-files.ts";
import { type ResultFile, readResultFile } from "./result-file.ts";

export interface Experiment {
  readonly stem: string;
  readonly folder: string;
  readonly files: Partial<Record<FileKind, ResultFile>>;
  /** By label, in alphabetical order: each learner's folds, as `REPEAT FOLD`. */
  readonly learners: ReadonlyMap<string, ReadonlySet<string>>;
}

/** What a line is about: the data set, a learner, a pair of learners, or a learner on one fold. */
export type Breakup = "ds" | "la" | "lapair" | "foldla";

const PER_LEARNER = ["Spec", "Status", "Traintime", "Testtime", ...measures.map((measure) => measure.name)];

/** A name, a learner, and a repetition with a fold. */
const FOLD_KEY = /^(.+) (\S+) (\d+ \d+)$/;

function findLearners(files: Experiment["files"], statsNames: readonly string[]): Experiment["learners"] {
  const learners = new Map<string, Set<string>>();
  for (const kind of ["results", "stats"] as const) {
    const names = new Set(kind === "stats" ? [...PER_LEARNER, ...statsNames] : PER_LEARNER);
    for (const key of files[kind]?.values.keys() ?? []) {
      const perFold = FOLD_KEY.exec(key);
      const space = key.lastIndexOf(" ");
      if (perFold === null && (space < 0 || !names.has(key.slice(0, space)))) continue;
      const label = perFold?.[2] ?? key.slice(space + 1);
      if (!learners.has(label)) learners.set(label, new Set());
      if (perFold !== null) learners.get(label)?.add(perFold[3]);
    }
  }
  return new Map([...learners].sort(([a], [b]) => compareText(a, b)));
}

/** `statsNames` are measures besides ours whose lines name a learner. */
export function readExperiment({ stem, folder, paths }: ExperimentFiles, statsNames: readonly string[]): Experiment {
  const files: Experiment["files"] = {};
  for (const kind of FILE_KINDS) {
    if (paths[kind] !== undefined) files[kind] = readResultFile(paths[kind]);
  }
  return { stem, folder, files, learners: findLearners(files, statsNames) };
}

export interface KeyParts {
  readonly name: string;
  readonly level: Breakup;
  /** One or two labels, or a label, a repetition and a fold. */
  readonly qualifiers: readonly string[];
}

export function splitKey(key: string, { learners }: Experiment): KeyParts {
  const words = key.split(" ");
  const parts = (level: Breakup, count: number): KeyParts => ({
    name: words.slice(0, -count).join(" "),
    level,
    qualifiers: words.slice(-count),
  });
  const isLearner = (fromEnd: number): boolean => words.length > fromEnd && learners.has(words[words.length - fromEnd]);
  if (isLearner(3) && FOLD_KEY.test(key)) return parts("foldla", 3);
  if (isLearner(1)) return isLearner(2) ? parts("lapair", 2) : parts("la", 1);
  return { name: key, level: "ds", qualifiers: [] };
}
