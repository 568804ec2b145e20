import { correctedTTest, differenceTest, type Overlap, type Scored, wilcoxonTest } from "@mlee/evaluation";
import type { PairRecord } from "../experiment/scores.ts";
import { compareText } from "../query/find-files.ts";
import type { Heading } from "./heading.ts";
import { type FoldRecord, type LearnerRecord, scoredFolds } from "./record.ts";

/** How often a row that is tested is tested, on average. Without the rows' numbers, once in each repetition. */
export function timesTested(folds: readonly FoldRecord[]): number {
  const all = new Int32Array(folds.reduce((sum, { rows }) => sum + (rows?.length ?? 0), 0));
  let filled = 0;
  for (const { rows } of folds) {
    if (rows === undefined) return new Set(folds.map((fold) => fold.repeat)).size;
    all.set(rows, filled);
    filled += rows.length;
  }
  all.sort();
  let distinct = 0;
  for (let at = 0; at < all.length; at++) if (at === 0 || all[at] !== all[at - 1]) distinct++;
  return distinct === 0 ? 1 : all.length / distinct;
}

/** Why this design allows no test of a difference, if it does not. It reads on from "since". */
export function whyUntestable({ design, folds }: Pick<Heading, "design" | "folds">): string | undefined {
  if (design.method === "resubstitution") return "the learners were scored on the rows that they were trained on";
  if (Number.isNaN(design.testTrainRatio)) return "the test rows are not known to be apart from the training rows";
  const isOneGroupedSplit = design.isGrouped && folds.length === 1;
  return isOneGroupedSplit ? "one split of grouped rows does not show how much groups vary" : undefined;
}

interface Side {
  readonly label: string;
  readonly errors: Float64Array;
  readonly scored: readonly Scored[];
}

function pairOf(heading: Heading, overlap: Overlap, first: Side, second: Side): PairRecord {
  const { folds, classes } = heading;
  const whole = differenceTest(first.scored, second.scored, overlap);
  // McNemar's test must meet no row twice.
  const once = ({ scored }: Side): Scored[] => scored.filter((_, at) => folds[at].repeat === folds[0].repeat);
  const isRepeated = folds[0].repeat !== folds[folds.length - 1].repeat;
  const mcNemar = (): number => (isRepeated ? differenceTest(once(first), once(second), overlap) : whole).mcNemarP;
  const { testTrainRatio } = overlap;
  const p = {
    ...(classes.length > 0 && { McNemarP: mcNemar() }),
    CorrectedTP: Number.isNaN(testTrainRatio) ? NaN : correctedTTest(first.errors, second.errors, testTrainRatio).p,
    WilcoxonP: folds.length < 2 ? NaN : wilcoxonTest(first.errors, second.errors).p,
    DifferenceP: whyUntestable(heading) === undefined ? whole.p : NaN,
  };
  return { first: first.label, second: second.label, p };
}

/** Tests every two learners that have an error and all their predictions, in the order of their labels. */
export function testPairs(heading: Heading, learners: readonly LearnerRecord[]): PairRecord[] {
  const sides = learners.flatMap((learner): Side[] => {
    const scored = scoredFolds(heading, learner);
    if (scored === undefined || Number.isNaN(learner.measures?.Error ?? NaN)) return [];
    const errors = Float64Array.from(learner.tasks.map((task) => task.measures?.Error ?? NaN));
    return [{ label: learner.label, errors, scored }];
  });
  sides.sort((a, b) => compareText(a.label, b.label));
  const overlap = { testTrainRatio: heading.design.testTrainRatio, timesTested: timesTested(heading.folds) };
  return sides.flatMap((first, at) => sides.slice(at + 1).map((second) => pairOf(heading, overlap, first, second)));
}
