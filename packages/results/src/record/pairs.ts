import { joined } from "@mlee/core-data/math";
import {
  correctedTTest,
  lossTest,
  mcNemarOf,
  measureInterval,
  type Overlap,
  type RowLosses,
  rowLosses,
  type Scored,
  wilcoxonTest,
} from "@mlee/evaluation";
import type { PairRecord } from "../experiment/scores.ts";
import { compareText } from "../query/find-files.ts";
import type { Heading } from "./heading.ts";
import { type FoldRecord, type LearnerRecord, scoredFolds } from "./record.ts";

/** How often a row that is tested is tested, on average. Without the rows' numbers, once in each repetition. */
function timesTested(folds: readonly FoldRecord[]): number {
  const lists = folds.flatMap(({ rows }) => (rows === undefined ? [] : [rows]));
  if (lists.length < folds.length) return new Set(folds.map((fold) => fold.repeat)).size;
  const all = joined(Int32Array, lists).sort();
  let distinct = 0;
  for (let at = 0; at < all.length; at++) if (at === 0 || all[at] !== all[at - 1]) distinct++;
  return distinct === 0 ? 1 : all.length / distinct;
}

/** Why this design allows no test of a difference, if it does not. It reads on from "since". */
export function whyUntestable({ design }: Pick<Heading, "design">): string | undefined {
  if (design.method === "resubstitution") return "the learners were scored on the rows that they were trained on";
  if (Number.isNaN(design.testTrainRatio)) return "the test rows are not known to be apart from the training rows";
  return undefined;
}

interface Side {
  readonly label: string;
  readonly errors: Float64Array;
  readonly scored: readonly Scored[];
  /** undefined if the measure that ranks is. */
  readonly losses: RowLosses | undefined;
}

function sideOf(heading: Heading, learner: LearnerRecord): Side | undefined {
  const { label, tasks, measures } = learner;
  // If the groups are not on record, only whole folds are known to be independent.
  const scored = scoredFolds(heading, learner)?.map((part) =>
    heading.design.isGrouped ? { ...part, blocks: part.blocks ?? new Int32Array(part.actual.length) } : part,
  );
  if (scored === undefined || Number.isNaN(measures?.Error ?? NaN)) return undefined;
  const value = measures?.[heading.measure.name] ?? NaN;
  const errors = Float64Array.from(tasks.map((task) => task.measures?.Error ?? NaN));
  return { label, errors, scored, losses: Number.isNaN(value) ? undefined : rowLosses(scored, heading, value) };
}

function pairOf(heading: Heading, overlap: Overlap, first: Side, second: Side): PairRecord {
  const { folds, classes } = heading;
  // McNemar's test must meet no row twice.
  const once = ({ scored }: Side): Scored[] => scored.filter(({ repeat }) => repeat === folds[0].repeat);
  const { testTrainRatio } = overlap;
  const isTestable = whyUntestable(heading) === undefined;
  const p = {
    ...(classes.length > 0 && { McNemarP: mcNemarOf(once(first), once(second)) }),
    CorrectedTP: Number.isNaN(testTrainRatio) ? NaN : correctedTTest(first.errors, second.errors, testTrainRatio).p,
    WilcoxonP: folds.length < 2 ? NaN : wilcoxonTest(first.errors, second.errors).p,
    DifferenceP: isTestable && first.losses && second.losses ? lossTest(first.losses, second.losses, overlap) : NaN,
  };
  return { first: first.label, second: second.label, p };
}

/** Adds the intervals, and tests every two learners that have an error and all their predictions, in the order of their labels. */
export function testLearners(
  heading: Heading,
  measured: readonly LearnerRecord[],
): { learners: LearnerRecord[]; pairs: PairRecord[] } {
  const overlap = { testTrainRatio: heading.design.testTrainRatio, timesTested: timesTested(heading.folds) };
  const all = measured.map((learner) => sideOf(heading, learner));
  const learners = measured.map((learner, at) => {
    const [losses, value] = [all[at]?.losses, learner.measures?.[heading.measure.name] ?? NaN];
    return losses === undefined
      ? learner
      : { ...learner, interval: measureInterval(losses, value, overlap.timesTested) };
  });
  const sides = all.filter((side) => side !== undefined).sort((a, b) => compareText(a.label, b.label));
  const pairs = sides.flatMap((first, at) =>
    sides.slice(at + 1).map((second) => pairOf(heading, overlap, first, second)),
  );
  return { learners, pairs };
}
