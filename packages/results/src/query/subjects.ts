import { MleeError } from "@mlee/core-data";
import { type Breakup, type Experiment, splitKey } from "./experiment.ts";

/** What one row of the table is about. */
export interface Subject {
  /** For a pair, the first of the two. */
  readonly learner?: string;
  readonly other?: string;
  readonly repeat?: string;
  readonly fold?: string;
  /** What to append to a name to get this row's key, from the most specific level to "". */
  readonly suffixes: readonly string[];
}

function foldSubjects(learner: string, folds: ReadonlySet<string>): Subject[] {
  const subjects = [...folds].map((place) => {
    const [repeat, fold] = place.split(" ");
    return { learner, repeat, fold, suffixes: [` ${learner} ${place}`, ` ${learner}`, ""] };
  });
  return subjects.sort((a, b) => Number(a.repeat) - Number(b.repeat) || Number(a.fold) - Number(b.fold));
}

/** Half a million pairs. */
const MAX_PAIRED = 1000;

/** Each pair once, the way round that the .stats file has it; both ways if the file has both. */
function pairSubjects(experiment: Experiment): Subject[] {
  const stated = new Set<string>();
  for (const key of experiment.files.stats?.values.keys() ?? []) {
    if (!experiment.learners.has(key.slice(key.lastIndexOf(" ") + 1))) continue;
    const { level, qualifiers } = splitKey(key, experiment);
    if (level === "lapair") stated.add(qualifiers.join(" "));
  }
  const learners = [...experiment.learners.keys()];
  if (learners.length > MAX_PAIRED) {
    const problem = `an experiment names ${learners.length} learners, and at most ${MAX_PAIRED} can be paired`;
    throw new MleeError("input", `${problem}; use -breakup la`);
  }
  return learners.flatMap((learner) =>
    learners
      .filter((other) => stated.has(`${learner} ${other}`) || (learner < other && !stated.has(`${other} ${learner}`)))
      .map((other) => ({ learner, other, suffixes: [` ${learner} ${other}`, ` ${learner}`, ""] })),
  );
}

export function subjectsOf(experiment: Experiment, breakup: Breakup): Subject[] {
  switch (breakup) {
    case "ds":
      return [{ suffixes: [""] }];
    case "la":
      return [...experiment.learners.keys()].map((learner) => ({ learner, suffixes: [` ${learner}`, ""] }));
    case "foldla":
      return [...experiment.learners].flatMap(([learner, folds]) => foldSubjects(learner, folds));
    case "lapair":
      return pairSubjects(experiment);
  }
}
